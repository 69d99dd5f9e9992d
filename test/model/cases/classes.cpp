#include <array>
#include <cstring>
#include <string>

struct Base { char tag[4]; };
class Derived : public Base {
public:
    enum { Size = 8 };
    static constexpr int Wide = Size * 2;
    void Rename();
    void Put(int at) { cells[at] = 0; }
    int Count() const { return Size; }
private:
    int cells[Size];
    char name[Wide];
};

void Derived::Rename()
{
    std::strcpy(tag, "four"); // certain
    std::strcpy(this->name, "fifteen letters"); // fits
    cells[Count()] = 0; // certain
    Put(8); // certain
    Put(7);
}

void references(char (&given)[4])
{
    char own[4];
    char (&alias)[4] = own;
    auto &deduced = own;
    int n = 1;
    int &same = n;
    strcpy(given, "four"); // certain
    alias[4] = 0; // certain
    deduced[4] = 0; // certain
    same = 4;
    own[n] = 0; // certain
}

void measure(int &out);
static void reset(int &out) { out = 0; }

void changed_by_reference()
{
    char b[4];
    int n = 9, m = 9, k = 9;
    measure(n);
    b[n] = 0;
    reset(m);
    b[m] = 0;
    Undeclared(k);
    b[k] = 0;
}

void standard_classes(const std::string &s)
{
    std::array<char, 4> a;
    char b[8];
    a[4] = 0; // certain
    strcpy(a.data(), "four"); // certain
    a[a.size() - 1] = 0;
    char *tight = new char[s.length()];
    char *roomy = new char[s.size() + 1];
    strcpy(tight, s.c_str()); // certain
    strcpy(roomy, s.c_str()); // fits
    if (s.size() < sizeof b) strcpy(b, s.c_str()); // fits
}

void lambdas()
{
    char b[4];
    int n = 9;
    auto write = [&] { strcpy(b, "four"); }; // certain
    auto shrink = [&] { n = 0; };
    shrink();
    b[n] = 0;
    for (char &c : b) c = 0;
}

void handlers()
{
    char b[4];
    int n = 9;
    try {
        n = 1;
        risky();
    } catch (...) {
        b[n] = 0;
    }
}
