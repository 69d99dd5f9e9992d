// Destinations and statements that only C++ has.
#include <windows.h>
#include <array>
#include <cstdio>
#include <cstring>
#include <cwchar>
#include <memory>
#include <string>
#include <vector>
#include "harness.h"

namespace ui {
struct Named {
    char name[12];
    char spare[64];
};

class Label : public Named {
public:
    explicit Label(const wchar_t *text) : wide(new wchar_t[10]) { std::wcscpy(caption, text); }
    ~Label() { delete[] wide; }
    void rename(const char *text);
    wchar_t caption[12];
    wchar_t *wide;
};

void Label::rename(const char *text)
{
    ::strcpy(name, text);
}
}

/* fits 11 */
static void members(Text in)
{
    ui::Label label(in.w);
    label.rename(in.a);
    SHOW(label.name, 12);
    SHOW(label.caption, 12);
}

/* fits 11 */
static void standard_array(Text in)
{
    std::array<char, 12> b;
    std::strcpy(b.data(), in.a);
    SHOW(b.data(), 12);
}

template <size_t Size>
static void fill(wchar_t (&out)[Size], const wchar_t *text)
{
    wcscpy(out, text);
}

/* fits 11 */
static void array_reference(Text in)
{
    wchar_t b[12];
    fill(b, in.w);
    SHOW(b, 12);
}

/* fits 11 */
static void new_array(Text in)
{
    size_t count = 12;
    TCHAR *p = new TCHAR[count--];
    lstrcpy(p, GENERIC(in));
    SHOW(p, 12);
    show_number(static_cast<long>(count));
    delete[] p;
}

/* fits 11 */
static void in_a_lambda(Text in)
{
    char b[12];
    auto format = [&](const char *text) { return std::sprintf(b, "%s", text); };
    within(format(in.a), 12);
    SHOW(b, 12);
}

/* fits 11 */
static void jumped_over(Text in)
{
    char b[12] = "";
    int length = 0;
    if (!in.a[0])
        goto out;
    length = sprintf(b, "%s", in.a);
out:
    SHOW(b, 12);
    within(length, 12);
}

/* fits 11 */
static void constant_results(Text in)
{
    char b[12], c[12];
    const int length = sprintf(b, "%s", in.a);
    auto copy = strcpy(c, in.a);
    SHOW(copy, 12);
    within(length, 12);
}

/* fits 11 */
static void declared_in_a_condition(Text in)
{
    char b[12];
    if (int length = sprintf(b, "%s", in.a))
        within(length, 12);
    SHOW(b, 12);
}

struct Convertible {
    const char *text;
    operator const char *() const { return text; }
};

/* fits 11 */
static void converted_source(Text in)
{
    char b[12];
    Convertible source = {in.a};
    strcpy(b, source);
    SHOW(b, 12);
}

/* fits 13 */
static void containers(Text in)
{
    std::vector<TCHAR> characters(opaque(14));
    std::vector<BYTE> bytes(16);
    std::string text(13, 'x');
    auto owned = std::make_unique<wchar_t[]>(14);
    lstrcpy(characters.data(), GENERIC(in));
    strcpy(reinterpret_cast<char *>(&bytes[2]), in.a);
    strcpy(&text[0], in.a);
    wcscpy(owned.get(), in.w);
    SHOW(characters.data(), 14);
    SHOW(&bytes[2], 14);
    SHOW(text.data(), 14);
    SHOW(owned.get(), 14);
}

struct Greeter {
    void greet(LPTSTR out, LPCTSTR name) const { wsprintf(out, TEXT("<%s>"), name); }
};

/* fits 9 */
static void constant_method(Text in)
{
    TCHAR b[12];
    Greeter greeter;
    greeter.greet(b, GENERIC(in));
    SHOW(b, 12);
}
