/* cc example.c $(pkg-config --cflags --libs barline) -o example && ./example 9790260000438 barcode.pdf */
#include <barline/barline.h>
#include <stdio.h>

int main(int argc, char** argv) {
    if (argc != 3) {
        return 2;
    }
    barline_diagnostic* error = NULL;
    barline_options* options = barline_options_new();
    if (barline_options_set(options, "bwr", "20um", &error)) {
        barline_rendering_free(barline_render_file(argv[1], options, argv[2], &error));
    }
    const int failed = error != NULL;
    if (failed) {
        fputs(barline_diagnostic_message(error), stderr);
    }
    barline_diagnostic_free(error);
    barline_options_free(options);
    return failed;
}
