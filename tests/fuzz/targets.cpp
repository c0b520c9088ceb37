#include "targets.hpp"

#include <barline/barline.hpp>
#include <barline/block.hpp>
#include <barline/cover.hpp>
#include <barline/labels.hpp>
#include <barline/listing.hpp>

#include <zlib.h>

#include <array>
#include <cmath>
#include <cstdlib>

#include "pdf/trim.hpp"
#include "preflight/inspecting/image.hpp"
#include "preflight/judging/verdict.hpp"
#include "protocol/reply.hpp"
#include "support/refusal.hpp"

namespace barline::fuzz {
namespace {

using namespace detail;

void require(bool holds, std::string_view what) {
    if (!holds) {
        fmt::print(stderr, "Broken rule: {}\n", shown(what, 2000));
        std::abort();
    }
}

void check(const Diagnostic& diagnostic) {
    require(diagnostic.code != Code::internal, diagnostic.message);
    require(!diagnostic.message.empty() &&
                shown(diagnostic.message, diagnostic.message.size()) == diagnostic.message,
            diagnostic.message);
}

template <class T>
bool accepted(const Result<T>& result) {
    if (!result) {
        check(result.error());
    }
    return result.ok();
}

void number(std::string_view text) {
    for (const Kind kind : {Kind::ismn, Kind::isbn, Kind::isbn_as_typed, Kind::issn, Kind::ean13}) {
        if (const auto parsed = Number::parse(text, kind, {.add_check_digit = text.size() % 2 == 0});
            accepted(parsed)) {
            // An ISSN's caption leaves out its variant.
            const Number& read = parsed->number;
            const auto again = Number::parse(kind == Kind::issn ? read.hyphenated() : read.labelled(), kind);
            require(again && again->number.gtin() == parsed->number.gtin(), "a printed number reads back");
        }
    }
    accepted(Block::parse(text));
}

/// Lines of "name=value". Those that name a file are left out.
void options(std::string_view text) {
    std::vector<Setting> artwork;
    for (const std::string_view line : split(text, '\n')) {
        const std::size_t sign = std::min(line.find('='), line.size());
        const Setting setting{std::string(line.substr(0, sign)),
                              std::string(line.substr(std::min(sign + 1, line.size())))};
        accepted(make_placement({setting}));
        if (const auto layout = make_label_layout({{"sheet", "L7160"}, setting}); accepted(layout)) {
            accepted(LabelSheets::start(*layout));
        }
        if (setting.name != "font" && setting.name != "preset" && accepted(make_options({setting}))) {
            artwork.push_back(setting);
        }
    }
    const Options chosen = make_options(artwork).value();
    require(Ink::parse(chosen.ink.to_string()).value() == chosen.ink, "a printed ink reads back");
    for (const Format format : {Format::svg, Format::eps}) {
        accepted(render(Ismn::parse("M260000438")->number, format, chosen));
    }
}

void catalogue(std::string_view bytes) {
    const Result<Catalogue> read = Catalogue::parse(std::string(bytes), "input");
    if (!accepted(read)) {
        return;
    }
    std::size_t good = 0;
    for (std::size_t index = 0; index < read->size(); ++index) {
        const Row row = read->row(index);
        require(is_utf8(row.title) && (row.error || row.parsed), "a row has a number or an error");
        row.error ? check(*row.error) : static_cast<void>(++good);
    }
    const Catalogue audit = read->for_audit();
    for (std::size_t index = 0; index < audit.size(); ++index) {
        require(!audit.address(index).words.empty(), "a row has an address");
    }
    accepted(Block::parse("M52017")->next(*read, 1));
    if (const std::string records = listing(*read, ListStyle::marc21).value(); good > 0) {
        require(Catalogue::parse(records, "records").ok(), "written records read back");
    }
}

/// A ZIP file of uncompressed parts (PKWARE's APPNOTE, 4.3), since a mutated one would fail its checksums.
std::string zipped(const std::vector<std::pair<std::string_view, std::string_view>>& parts) {
    const auto bytes = [](std::size_t value, int count) {
        std::string little_endian;
        for (; count > 0; --count, value >>= 8U) {
            little_endian += static_cast<char>(value & 0xFFU);
        }
        return little_endian;
    };
    std::string zip;
    std::string directory;
    for (const auto& [name, data] : parts) {
        const std::string header =
            bytes(10, 10) + bytes(crc32_z(0, reinterpret_cast<const Bytef*>(data.data()), data.size()), 4) +
            bytes(data.size(), 4) + bytes(data.size(), 4) + bytes(name.size(), 4);
        directory +=
            "PK\x01\x02" + bytes(10, 2) + header + bytes(0, 10) + bytes(zip.size(), 4) + std::string(name);
        zip.append("PK\x03\x04" + header).append(name).append(data);
    }
    return zip + directory + "PK\x05\x06" + bytes(0, 4) + bytes(parts.size(), 2) + bytes(parts.size(), 2) +
           bytes(directory.size(), 4) + bytes(zip.size(), 4) + bytes(0, 2);
}

/// One line of XML for each part.
void workbook(std::string_view text) {
    std::vector<std::string_view> lines = split(text, '\n');
    lines.resize(5, "");
    catalogue(zipped({{"xl/1.xml", lines[0]},
                      {"xl/strings.xml", lines[1]},
                      {"xl/book.xml", lines[2]},
                      {"xl/_rels/book.xml.rels", lines[3]},
                      {"_rels/.rels", lines[4]}}));
}

void open_document(std::string_view content) {
    catalogue(zipped({{"content.xml", content}}));
}

void request(std::string_view line) {
    cli::Asker asker;
    const auto read = as_result([&] { return cli::request_of(cli::parse_json(line), asker); });
    const Diagnostic said =
        accepted(read) ? diagnostic({Code::size, "size"}, "--size 9 (--kind isbn)") : read.error();
    require(!cli::line_of(cli::refusal(asker, said)).empty(), "a request can be answered");
    require(phrase("{}", shown(line)).mentions.empty(), "users' text is never taken for an option");
}

/// Pairs of bytes: a run's width in pixels and its lightness. The rows are alike but for a lean.
void profile(std::string_view runs) {
    constexpr int rows = 24;
    std::vector<std::uint8_t> row;
    for (std::size_t i = 0; i + 1 < runs.size(); i += 2) {
        row.insert(row.end(), static_cast<std::uint8_t>(runs[i]) % 64U,
                   static_cast<std::uint8_t>(runs[i + 1]));
    }
    if (row.empty()) {
        return;
    }
    Raster image(static_cast<std::uint32_t>(row.size()), rows, 1, "input");
    image.set_resolution(300, 300, 1);
    for (int y = 0; y < rows; ++y) {
        std::rotate_copy(row.begin(),
                         row.begin() + static_cast<std::ptrdiff_t>(runs.size() % 2 *
                                                                   static_cast<std::size_t>(y) % row.size()),
                         row.end(), image.row(y));
    }
    for (const Symbol& symbol : judge("input", {{1, inspect(image, Depth::figures)}}, {}).symbols) {
        require(symbol.grade >= 0 && symbol.grade <= 4 && symbol.decodability >= 0 &&
                    symbol.decodability <= 1 &&
                    std::isfinite(symbol.quiet_left + symbol.quiet_right + symbol.modulation +
                                  symbol.defects + symbol.bar_gain_mm.value_or(0)),
                "figures are in range");
        require(symbol.grade >= 1.5 || !symbol.ok(), "a failing grade has an error");
    }
}

/// The drawing commands of a page, and after a line with "form" those of its form /X.
void page(std::string_view text) {
    const std::size_t end = std::min(text.find("\nform\n"), text.size());
    QPDF document;
    document.emptyPDF();
    document.setSuppressWarnings(true);
    Object form = Object::newStream(&document, std::string(text.substr(end)));
    form.replaceDict(Object::parse("<< /Type /XObject /Subtype /Form /BBox [0 0 500 700] >>"));
    Object object = document.makeIndirectObject(
        Object::parse("<< /Type /Page /MediaBox [0 0 500 700] /Resources << /XObject << >> >> >>"));
    object.getKey("/Resources").getKey("/XObject").replaceKey("/X", form);
    object.replaceKey("/Contents", Object::newStream(&document, std::string(text.substr(0, end))));
    const Heed heed = [] {};
    const auto frame = as_result([&] {
        return reading_pdf(
            "input", [&] { return trimmed_frame(object, "input", drawing_of(object, heed), {}, heed); });
    });
    require(!accepted(frame) || (frame->width_mm > 0 && frame->width_mm < 177 && frame->height_mm > 0 &&
                                 frame->height_mm < 248),
            "the trim lies within the page");
}

}  // namespace

std::span<const Target> targets() {
    static constexpr std::array<Target, 10> all{{{"page", page},
                                                 {"number", number},
                                                 {"options", options},
                                                 {"csv", catalogue},
                                                 {"workbook", workbook},
                                                 {"records", catalogue},
                                                 {"onix", catalogue},
                                                 {"ods", open_document},
                                                 {"request", request},
                                                 {"profile", profile}}};
    return all;
}

}  // namespace barline::fuzz
