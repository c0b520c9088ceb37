// Without fontconfig, which would read every font of the system at each start.
#include "ports/fonts.hpp"

#include <cairo-ft.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <set>
#include <vector>

#include "support/handle.hpp"
#include "support/text.hpp"
#include "system/portable/host.hpp"

namespace barline::detail::inline ports {
namespace {

class FontFile {
public:
    explicit FontFile(std::string path) : path_(std::move(path)) {}

    bool has_all(std::string_view text) {
        if (!characters_) {
            characters_ = read_characters();
        }
        for (std::size_t position = 0; position < text.size();) {
            if (!std::binary_search(characters_->begin(), characters_->end(),
                                    next_character(text, position))) {
                return false;
            }
        }
        return !characters_->empty();
    }

    /// Never released, since Cairo's caches outlive any owner.
    cairo_font_face_t* face() {
        if (face_ == nullptr) {
            if (FT_Face opened = open()) {
                face_ = cairo_ft_font_face_create_for_ft_face(opened, 0);
            }
        }
        return face_;
    }

private:
    FT_Face open() const {
        static FT_Library library = nullptr;
        FT_Face opened = nullptr;
        const bool ready = library != nullptr || FT_Init_FreeType(&library) == 0;
        return ready && FT_New_Face(library, path_.c_str(), 0, &opened) == 0 ? opened : nullptr;
    }

    std::vector<char32_t> read_characters() const {
        std::vector<char32_t> characters;
        const Handle<FT_FaceRec, FT_Done_Face> font(open());
        if (font && FT_IS_SCALABLE(font) && !FT_HAS_COLOR(font)) {
            FT_UInt glyph = 0;
            for (FT_ULong code = FT_Get_First_Char(font.get(), &glyph); glyph != 0;
                 code = FT_Get_Next_Char(font.get(), code, &glyph)) {
                characters.push_back(static_cast<char32_t>(code));
            }
        }
        return characters;
    }

    std::string path_;
    std::optional<std::vector<char32_t>> characters_;
    cairo_font_face_t* face_ = nullptr;
};

enum class Rank { usual, built_in, upright, styled };

/// By its name alone, so that a file is opened only if those before it lack a character.
std::optional<Rank> rank_of(const std::filesystem::path& file) {
    constexpr std::array endings{".ttf", ".ttc", ".otf", ".otc"};
    constexpr std::array styles{"bold", "italic", "oblique", "light", "thin", "black"};
    const std::string name = ascii_lower(file.stem().string());
    // macOS's Last Resort has a box for every character.
    if (std::find(endings.begin(), endings.end(), ascii_lower(file.extension().string())) == endings.end() ||
        name == "lastresort") {
        return std::nullopt;
    }
    if (name == "arial" || name == "dejavusans") {
        return Rank::usual;
    }
    const auto is_named = [&](const char* style) { return name.find(style) != std::string::npos; };
    return std::any_of(styles.begin(), styles.end(), is_named) ? Rank::styled : Rank::upright;
}

std::vector<FontFile> font_files() {
    const nlohmann::json places = ask_host("fonts");
    std::set<std::pair<Rank, std::string>> ranked{{Rank::built_in, places.at("builtIn")}};
    for (const nlohmann::json& file : places.at("installed")) {
        if (const std::optional<Rank> rank = rank_of(file.get<std::string>())) {
            ranked.emplace(*rank, file);
        }
    }
    std::vector<FontFile> files;
    files.reserve(ranked.size());
    for (const auto& [rank, path] : ranked) {
        files.emplace_back(path);
    }
    return files;
}

class ListedFonts final : public Fonts {
public:
    cairo_font_face_t* face_with(std::string_view text) override {
        for (FontFile& file : files()) {
            if (file.has_all(text)) {
                return file.face();
            }
        }
        return nullptr;
    }

    std::string way_out() const override {
        return files().size() > 1
                   ? Fonts::way_out()
                   : "Only Barline's own font is at hand here. Change the text, or use the barline "
                     "command on a system with such a font.";
    }

private:
    static std::vector<FontFile>& files() {
        static std::vector<FontFile> listed = font_files();
        return listed;
    }
};

}  // namespace

std::unique_ptr<Fonts> system_fonts() {
    return std::make_unique<ListedFonts>();
}

}  // namespace barline::detail::inline ports
