#include <windows.h>
#include <stdio.h>
#include <string.h>

#define NAME_LENGTH 15

struct profile {
    char name[NAME_LENGTH + 1];
    char home[MAX_PATH];
};

void set_guest(struct profile *profile)
{
    strcpy(profile->name, "Guest (not signed in)");
}

void set_home(struct profile *profile, const char *root)
{
    strcpy(profile->home, "C:\\Users\\");
    strcat(profile->home, root);
}

void greet(const struct profile *profile, const char *title)
{
    char text[NAME_LENGTH * 2 + 2];

    strcpy(text, "Welcome back, ");
    strcat(text, title);
    MessageBoxA(NULL, text, profile->name, MB_OK);
}
