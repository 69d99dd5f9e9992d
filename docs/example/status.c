#include <windows.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define STRSAFE_NO_DEPRECATE
#include <strsafe.h>

HRESULT show_count(HWND label)
{
    char text[12];
    HRESULT result = StringCchPrintfA(text, sizeof text, "%s has %d items", "Inbox", 42);

    SetWindowTextA(label, text);
    return result;
}

HRESULT show_title(HWND window, const WCHAR *title)
{
    WCHAR text[64];
    HRESULT result = StringCchCopyW(text, sizeof text, title);

    SetWindowTextW(window, text);
    return result;
}

char *duplicate(const char *text)
{
    char *copy = malloc(strlen(text));

    if (copy)
        strcpy(copy, text);
    return copy;
}

void describe_error(char *out, DWORD code)
{
    sprintf(out, "Error %lu", code);
}
