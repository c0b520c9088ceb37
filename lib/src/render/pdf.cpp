#include <cmath>

#include "pdf/content.hpp"
#include "pdf/document.hpp"
#include "render/formats.hpp"
#include "render/paint.hpp"
#include "render/steps.hpp"

namespace barline::detail {
namespace {

using Object = QPDFObjectHandle;

/// The operators that select `ink`. A spot ink's colour space goes into `resources` as `name`.
std::string select_ink(const Ink& ink, const std::string& name, Object& resources) {
    const auto& [c, m, y, k] = ink.cmyk();
    if (ink.model() == Ink::Model::process) {
        return operands({c, m, y, k}) + "k\n";
    }
    if (ink.model() == Ink::Model::rgb) {
        const Rgb rgb = ink.rgb();
        return operands({rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0}) + "rg\n";
    }
    Object tint = Object::parse("<< /FunctionType 2 /Domain [0 1] /C0 [0 0 0 0] /N 1 >>");
    tint.replaceKey("/C1", real_array({c, m, y, k}));
    resources.mergeResources(Object::parse("<< /ColorSpace << >> >>"));
    resources.getKey("/ColorSpace")
        .replaceKey(name,
                    Object::newArray({Object::newName("/Separation"), Object::newName('/' + ink.spot_name()),
                                      Object::newName("/DeviceCMYK"), tint}));
    return name + " cs 1 scn\n";
}

/// Cairo's drawing of a letter around its origin, in page units with y up. It is made once for each size.
const std::string& letter_content(const Glyph& glyph, double unit_mm) {
    thread_local OutlineCache<std::string, double> letters;
    return letters.get({glyph.outline, unit_mm}, [&] {
        const double reach = std::ceil(reach_of(*glyph.outline) / unit_mm);
        const std::string drawn = draw_pdf(2 * reach, 2 * reach, [&](cairo_t* context) {
            cairo_translate(context, reach, reach);
            cairo_scale(context, 1 / unit_mm, 1 / unit_mm);
            add_outline(context, *glyph.outline, {});
            cairo_fill(context);
        });
        QPDF document;
        document.processMemoryFile("Cairo's letter", drawn.data(), drawn.size());
        return "1 0 0 1 " + operands({-reach, -reach}) + "cm\n" +
               colourless_content(document.getAllPages().at(0));
    });
}

}  // namespace

std::string to_pdf(const Artwork& artwork) {
    // Cairo rounds to 1/256 of its unit, which is 1.4 um of a point. So it draws in dots or in 10 um steps.
    const double unit_mm = artwork.figures.dpi ? mm_per_inch / *artwork.figures.dpi : 0.01;
    const double canvas_height = std::ceil(artwork.height_mm / unit_mm);
    const std::string drawn =
        draw_pdf(std::ceil(artwork.width_mm / unit_mm), canvas_height, [&](cairo_t* context) {
            cairo_scale(context, 1 / unit_mm, 1 / unit_mm);
            fill_bars(context, artwork);
        });

    QPDF document;
    document.processMemoryFile("Cairo's page", drawn.data(), drawn.size());
    Object page = document.getAllPages().at(0);
    const double width = artwork.width_mm / mm_per_point;
    const double height = artwork.height_mm / mm_per_point;
    const double unit = unit_mm / mm_per_point;

    Object resources = Object::parse("<< /ExtGState << /Knockout << /OP false /op false /OPM 0 >> >> >>");
    std::string content = "q /Knockout gs\n";
    if (artwork.background) {
        content += select_ink(*artwork.background, "/Background", resources) +
                   operands({0, 0, width, height}) + "re f\n";
    }
    if (artwork.overprint) {
        resources.getKey("/ExtGState")
            .replaceKey("/Overprint", Object::parse("<< /OP true /op true /OPM 1 >>"));
        content += "/Overprint gs\n";
    }
    content += select_ink(artwork.ink, "/Ink", resources);
    content += operands({unit, 0, 0, unit, 0, height - canvas_height * unit}, 9) + "cm\nq " +
               colourless_content(page) + "Q\n";
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            content += "q 1 0 0 1 " +
                       operands({glyph.origin.x / unit_mm, canvas_height - glyph.origin.y / unit_mm}, 3) +
                       "cm ";
            content.append(letter_content(glyph, unit_mm)) += "Q\n";
        }
    }
    content += "Q\n";

    page.replaceKey("/Contents", Object::newStream(&document, content));
    page.replaceKey("/Resources", resources);
    finish_page(page, width, height);
    set_title(document, artwork.title);
    if (artwork.pdfx_output_condition) {
        mark_as_pdfx(document, *artwork.pdfx_output_condition);
    }
    return pdf_bytes(document, [](QPDFWriter& writer) {
        writer.forcePDFVersion("1.3");  // what PDF/X-1a:2001 is built on, and every RIP reads
        writer.setCompressStreams(false);
    });
}

}  // namespace barline::detail
