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

#endif
