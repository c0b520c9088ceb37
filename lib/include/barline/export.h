#ifndef BARLINE_EXPORT_H
#define BARLINE_EXPORT_H

/* Marks the public API. Everything else in the libraries is hidden. */
#if defined(_WIN32)
#ifdef BARLINE_BUILDING
#define BARLINE_API __declspec(dllexport)
#else
#define BARLINE_API
#endif
#define BARLINE_HIDDEN
#elif defined(__GNUC__)
#define BARLINE_API __attribute__((visibility("default")))
#define BARLINE_HIDDEN __attribute__((visibility("hidden")))
#else
#define BARLINE_API
#define BARLINE_HIDDEN
#endif

/* GCC and Clang leave a function's result out of its symbol, unless its namespace is marked. */
#ifdef __GNUC__
#define BARLINE_ABI_TAG __attribute__((abi_tag))
#else
#define BARLINE_ABI_TAG
#endif

#endif
