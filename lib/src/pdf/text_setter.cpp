#include "pdf/text_setter.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace barline::detail::inline pdf {
namespace {

constexpr double kerning_units_an_em = 1000;

}  // namespace

void TextSetter::follow(std::string_view name, const Operands& given, TextState& state) {
    const auto number = [&](std::size_t index) { return number_at(given, index); };
    if (name == "Tc" || name == "Tw" || name == "TL" || name == "Ts") {
        (name == "Tc"   ? state.character_spacing
         : name == "Tw" ? state.word_spacing
         : name == "TL" ? state.leading
                        : state.rise) = number(0);
    } else if (name == "Tz") {
        state.scale = number(0) / 100;
    } else if (name == "BT") {
        pen_ = line_ = {};
    } else if (name == "Tm") {
        pen_ = line_ = {number(0), number(1), number(2), number(3), number(4), number(5)};
    } else if (name == "Td" || name == "TD") {
        state.leading = name == "TD" ? -number(1) : state.leading;
        line_.translate(number(0), number(1));
        pen_ = line_;
    } else if (is_among(name, "T* ' \"")) {
        if (name == "\"") {
            state.word_spacing = number(0);
            state.character_spacing = number(1);
        }
        line_.translate(0, -state.leading);
        pen_ = line_;
    }
}

std::string TextSetter::show(std::string_view name, const Operands& given, const TextState& state,
                             const Keeps& keeps) {
    if (!state.font || state.size == 0 || given.size() == most_operands) {
        return "";
    }
    std::string items;
    bool has_dropped = false;
    for (std::size_t index = 0; index < given.size(); ++index) {
        const auto type = given[index].getType();
        if (type == QPDFTokenizer::tt_string) {
            items += set(given[index].getValue(), state, keeps, has_dropped);
        } else if (name == "TJ" && (type == QPDFTokenizer::tt_integer || type == QPDFTokenizer::tt_real)) {
            pen_.translate(-number_at(given, index) / kerning_units_an_em * state.size * state.scale, 0);
            items += given[index].getValue() + ' ';
        }
    }
    if (!has_dropped) {
        return "";
    }
    const std::string spacing =
        name == "\"" ? operands({state.word_spacing}) + "Tw " + operands({state.character_spacing}) + "Tc "
                     : "";
    return ' ' + spacing + (name.front() == 'T' ? "[" : "T* [") + items + "] TJ";
}

std::string TextSetter::set(const std::string& codes, const TextState& state, const Keeps& keeps,
                            bool& has_dropped) {
    const std::size_t bytes = state.font->code_bytes();
    std::string items;
    for (std::size_t at = 0; at + bytes <= codes.size(); at += bytes) {
        unsigned code = 0;
        for (const char byte : std::string_view(codes).substr(at, bytes)) {
            code = code << 8U | static_cast<unsigned char>(byte);
        }
        const double width = state.font->of(code) * state.size;
        const double step =
            width + state.character_spacing + (code == ' ' && bytes == 1 ? state.word_spacing : 0);
        Point middle;
        pen_.transform(width / 2 * state.scale, state.rise, middle.x, middle.y);
        pen_.translate(step * state.scale, 0);
        if (keeps(middle)) {
            items += fmt::format("<{:0{}X}>", code, 2 * bytes);
        } else {
            items += operands({-step / state.size * kerning_units_an_em});
            has_dropped = true;
        }
    }
    return replaced(items, "><", "");
}

}  // namespace barline::detail::inline pdf
