#include "ports/fonts.hpp"

#include <cairo-ft.h>
#include <fontconfig/fontconfig.h>

#include <map>
#include <vector>

#include "support/handle.hpp"
#include "support/text.hpp"

namespace barline::detail::inline ports {
namespace {

bool is_set(FcPattern* font, const char* property) {
    FcBool value = FcFalse;
    return FcPatternGetBool(font, property, 0, &value) == FcResultMatch && value != FcFalse;
}

bool has_all(FcPattern* font, std::string_view text) {
    FcCharSet* characters = nullptr;
    bool has = FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch;
    for (std::size_t position = 0; has && position < text.size();) {
        has = FcCharSetHasChar(characters, next_character(text, position)) != FcFalse;
    }
    return has;
}

class ConfiguredFonts final : public Fonts {
public:
    ConfiguredFonts() : config_(FcInitLoadConfigAndFonts()) {
        const Handle<FcPattern, FcPatternDestroy> wanted(
            FcNameParse(reinterpret_cast<const FcChar8*>("sans-serif:lang=en")));  // in any locale
        if (config_ && wanted) {
            FcConfigSubstitute(config_.get(), wanted.get(), FcMatchPattern);
            FcDefaultSubstitute(wanted.get());
            FcResult result = FcResultMatch;
            sorted_.reset(FcFontSort(config_.get(), wanted.get(), FcFalse, nullptr, &result));
        }
        for (int i = 0; sorted_ && i < sorted_->nfont; ++i) {
            if (is_set(sorted_->fonts[i], FC_OUTLINE) && !is_set(sorted_->fonts[i], FC_COLOR)) {
                fonts_.push_back(sorted_->fonts[i]);
            }
        }
    }

    cairo_font_face_t* face_with(std::string_view text) override {
        for (FcPattern* font : fonts_) {
            if (has_all(font, text)) {
                auto& face = faces_[font];
                if (!face) {
                    face.reset(cairo_ft_font_face_create_for_pattern(font));
                }
                return face.get();
            }
        }
        return nullptr;
    }

private:
    Handle<FcConfig, FcConfigDestroy> config_;
    Handle<FcFontSet, FcFontSetDestroy> sorted_;
    std::vector<FcPattern*> fonts_;
    std::map<FcPattern*, Handle<cairo_font_face_t, cairo_font_face_destroy>> faces_;
};

}  // namespace

std::unique_ptr<Fonts> system_fonts() {
    return std::make_unique<ConfiguredFonts>();
}

}  // namespace barline::detail::inline ports
