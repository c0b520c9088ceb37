#ifndef BARLINE_H
#define BARLINE_H

/* Barline's C API. docs/plugins.md has examples.
 *
 * Ownership: a returned non-const pointer is yours, to be released with the matching _free function. A
 * returned const pointer belongs to the handle it came from and lives as long. Arguments are never kept.
 * Errors: a function that can fail returns NULL or 0. If `error` is not NULL, *error is then a diagnostic
 * for you to free, and otherwise NULL. No exception leaves this API.
 * NULL: any pointer may be NULL. NULL options are the defaults; getters give NULL, 0 or NaN for NULL.
 * Threads: any function may run in any thread. A handle may be shared while no thread sets or frees it.
 * Text is UTF-8. Lengths are millimetres from the artwork's top left corner, y down. */

#include <barline/export.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _cairo; /* cairo_t */

typedef struct barline_diagnostic barline_diagnostic;
typedef struct barline_options barline_options;
typedef struct barline_number barline_number;
typedef struct barline_artwork barline_artwork;
typedef struct barline_rendering barline_rendering;

BARLINE_API const char* barline_version(void);

/* An error or a warning. The code, such as "check-digit", never changes; the message is for people. */
BARLINE_API const char* barline_diagnostic_code(const barline_diagnostic* diagnostic);
BARLINE_API const char* barline_diagnostic_message(const barline_diagnostic* diagnostic);
/* The option at fault, such as "size", so that you can mark its field. NULL if there is none. */
BARLINE_API const char* barline_diagnostic_option(const barline_diagnostic* diagnostic);
BARLINE_API void barline_diagnostic_free(barline_diagnostic* diagnostic);

/* Options have the command's names and values, without the dashes: ("bwr", "20um"), ("pdfx", "true").
 * A value that is refused leaves the options as they were. */
BARLINE_API barline_options* barline_options_new(void);
BARLINE_API int barline_options_set(barline_options* options, const char* name, const char* value,
                                    barline_diagnostic** error);
/* Your own words for an option, which the messages of all calls with these options then have in place of its
 * flag:
 * ("bwr", "the field Reduction"). `name` may also be "kind isbn", or "*" for all others, whose name {} stands
 * for. */
BARLINE_API int barline_options_call(barline_options* options, const char* name, const char* words,
                                     barline_diagnostic** error);
BARLINE_API void barline_options_free(barline_options* options);

/* Checks a number. Its fields are "ismn", "ismn10", "publisher", "item", "isbn", "issn", "upc", "gtin",
 * "addon" and "qualifier"; one that does not apply is NULL. Here and below, a warning past the last is NULL.
 */
BARLINE_API barline_number* barline_check(const char* number, const barline_options* options,
                                          barline_diagnostic** error);
BARLINE_API const char* barline_number_field(const barline_number* number, const char* name);
BARLINE_API const barline_diagnostic* barline_number_warning(const barline_number* number, size_t index);
BARLINE_API void barline_number_free(barline_number* number);

/* Renders "pdf", "svg", "eps", "png", "tiff" or "geometry" to memory. */
BARLINE_API barline_rendering* barline_render(const char* number, const barline_options* options,
                                              const char* format, barline_diagnostic** error);
/* Also writes the file, whole or not at all, in the format that its extension names. */
BARLINE_API barline_rendering* barline_render_file(const char* number, const barline_options* options,
                                                   const char* path, barline_diagnostic** error);
BARLINE_API const unsigned char* barline_rendering_data(const barline_rendering* rendering);
BARLINE_API size_t barline_rendering_size(const barline_rendering* rendering);
/* "width_mm", "height_mm", "module_mm", "magnification", "bar_height_mm", "bwr_mm" or "dpi"; else NaN. */
BARLINE_API double barline_rendering_figure(const barline_rendering* rendering, const char* name);
BARLINE_API const barline_diagnostic* barline_rendering_warning(const barline_rendering* rendering,
                                                                size_t index);
BARLINE_API void barline_rendering_free(barline_rendering* rendering);

/* The geometry, for a host with its own canvas. */
BARLINE_API barline_artwork* barline_lay_out(const char* number, const barline_options* options,
                                             barline_diagnostic** error);
/* The names of barline_rendering_figure(). */
BARLINE_API double barline_artwork_figure(const barline_artwork* artwork, const char* name);
BARLINE_API const barline_diagnostic* barline_artwork_warning(const barline_artwork* artwork, size_t index);
/* Fills `rectangle` with x, y, width and height. Returns 0 past the last bar. */
BARLINE_API int barline_artwork_bar(const barline_artwork* artwork, size_t index, double rectangle[4]);

enum { BARLINE_END = 0, BARLINE_MOVE = 1, BARLINE_LINE = 2, BARLINE_CURVE = 3, BARLINE_CLOSE = 4 };
/* All lettering is one path, to be filled by the non-zero rule and never stroked. Returns the segment's
 * kind, or BARLINE_END past the last, and fills `points` with one x, y pair, or three for a cubic curve. */
BARLINE_API int barline_artwork_segment(const barline_artwork* artwork, size_t index, double points[6]);

/* Returns the ink as the option spells it, or NULL for no background. Components are from 0 to 1. */
BARLINE_API const char* barline_artwork_ink(const barline_artwork* artwork, double rgb[3], double cmyk[4]);
BARLINE_API const char* barline_artwork_background(const barline_artwork* artwork, double rgb[3],
                                                   double cmyk[4]);
/* 1 if the bars and the lettering are to overprint, and 0 if they knock out. The background always knocks
 * out. */
BARLINE_API int barline_artwork_overprints(const barline_artwork* artwork);

/* Paints in RGB at the user-space origin, one user unit to the millimetre. The context is left as it was. */
BARLINE_API int barline_artwork_paint(const barline_artwork* artwork, struct _cairo* context,
                                      barline_diagnostic** error);
BARLINE_API void barline_artwork_free(barline_artwork* artwork);

#ifdef __cplusplus
}
#endif

#endif
