// Operators for a C library's numbers, which cost nothing over its calls written out by hand.
//
// A formula is kept as a tree until it is assigned. Its inner nodes then go into scratch numbers that
// were allocated before main, and its root straight into the destination, so nothing is copied.
#pragma once

#include <type_traits>

template <class T>
concept Formula = requires { typename T::Library; };

template <class L> struct Number {
    using Library = L;
    typename L::Raw raw;

    Number(double value = 0) { L::init(&raw), L::set_double(&raw, value); }
    Number(const Number &) = delete;
    ~Number() { L::clear(&raw); }

    void operator=(double value) { L::set_double(&raw, value); }
    void operator=(const Number &other) { L::set(&raw, &other.raw); }
    void operator=(const Formula auto &node) { node.template into<0>(&raw); }
    template <int Free> void into(typename L::Raw *to) const { L::set(to, &raw); }
    template <int Free> const typename L::Raw *value() const { return &raw; }
};

template <class L, int Index> inline Number<L> scratch;

// `Free` is the first scratch number that no enclosing node holds.
template <auto Call, class A, class B = void> struct Node {
    using Library = typename A::Library;
    const A *a;
    const B *b = nullptr;

    template <int Free> void into(typename Library::Raw *to) const {
        // This comes first, since it may use the scratch number that `b` ends in.
        auto left = a->template value<Free>();
        if constexpr (std::is_void_v<B>) Call(to, left);
        else Call(to, left, b->template value<Free + 1>());
    }
    template <int Free> const typename Library::Raw *value() const {
        into<Free + 1>(&scratch<Library, Free>.raw);
        return &scratch<Library, Free>.raw;
    }
};

template <Formula A, Formula B> auto operator+(const A &a, const B &b) { return Node<A::Library::add, A, B>{&a, &b}; }
template <Formula A, Formula B> auto operator-(const A &a, const B &b) { return Node<A::Library::sub, A, B>{&a, &b}; }
template <Formula A, Formula B> auto operator*(const A &a, const B &b) { return Node<A::Library::mul, A, B>{&a, &b}; }
template <Formula A, Formula B> auto operator/(const A &a, const B &b) { return Node<A::Library::div, A, B>{&a, &b}; }
template <Formula A> auto abs(const A &a) { return Node<A::Library::abs, A>{&a}; }
template <Formula A> auto sqr(const A &a) { return Node<A::Library::sqr, A>{&a}; }
template <Formula A> auto sqrt(const A &a) { return Node<A::Library::sqrt, A>{&a}; }
template <Formula A> auto exp(const A &a) { return Node<A::Library::exp, A>{&a}; }
template <Formula A> auto log(const A &a) { return Node<A::Library::log, A>{&a}; }
template <Formula A> auto sin(const A &a) { return Node<A::Library::sin, A>{&a}; }
template <Formula A> auto cos(const A &a) { return Node<A::Library::cos, A>{&a}; }
template <Formula A> auto erfc(const A &a) { return Node<A::Library::erfc, A>{&a}; }
template <Formula A, Formula B> auto atan2(const A &a, const B &b) { return Node<A::Library::atan2, A, B>{&a, &b}; }
template <Formula A> auto twice(const A &a) { return Node<A::Library::twice, A>{&a}; }

template <Formula A, Formula B> bool operator<=(const A &a, const B &b) {
    auto left = a.template value<0>();
    return A::Library::at_most(left, b.template value<1>());
}
template <Formula A> double output(const A &a) { return A::Library::output(a.template value<0>()); }
