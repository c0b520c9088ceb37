#include "tasks/page_tasks.hpp"

#include <barline/cover.hpp>
#include <barline/file.hpp>
#include <barline/jobs.hpp>
#include <barline/preflight.hpp>

#include <set>

#include "front/command.hpp"
#include "protocol/base64.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "system/input.hpp"
#include "tasks/archive.hpp"

namespace barline::web {

using cli::Json;

namespace {

/// The numbers that a file would get, and what stands in the way.
struct Pair {
    std::vector<cli::Answer> numbers{};
    std::optional<Diagnostic> error{};
    std::vector<Diagnostic> warnings{};
    std::string place{};
    std::string title{};
};

Pair pair_by_name(const std::filesystem::path& name, Kind kind) {
    const Result<Parsed<Number>> parsed = number_in_name(name, kind);
    return parsed ? Pair{{{parsed->number.hyphenated(), *parsed}}} : Pair{{}, parsed.error()};
}

Pair pair_of(const Pairing& pairing, const Catalogue& catalogue, const std::optional<Diagnostic>& conflict) {
    Pair pair{{}, pairing.error ? pairing.error : conflict};
    for (const std::size_t index : pairing.rows) {
        Row row = catalogue.row(index);
        if (row.parsed) {
            row.parsed->number = row.parsed->number.with_addon(row.addon);
            pair.numbers.push_back({row.input, row.parsed});
            pair.warnings.insert(pair.warnings.end(), row.parsed->warnings.begin(),
                                 row.parsed->warnings.end());
        }
        pair.place = catalogue.address(index).words;
        pair.title = row.title;
    }
    return pair;
}

/// A column that names the files, if no row fits any of them as it is.
std::optional<std::string> likely_match(const Catalogue& catalogue,
                                        std::span<const std::filesystem::path> names) {
    const std::optional<std::string> column = JobList::make(catalogue).value().likely_column(names);
    return column ? std::optional('{' + *column + '}') : std::nullopt;
}

Json json_of(const Pair& pair, const cli::OptionNames& names) {
    Json numbers = Json::array();
    for (const cli::Answer& number : pair.numbers) {
        numbers.push_back(cli::json_of(number, Json::object(), names));
    }
    return {{"numbers", numbers},
            {"place", pair.place},
            {"title", pair.title},
            {"error", pair.error ? cli::json_of(*pair.error, names) : Json()},
            {"warnings", cli::json_of(pair.warnings, names)}};
}

}  // namespace

std::vector<OptionInfo> pairing_flags() {
    std::vector<OptionInfo> flags = cli::catalogue_flags().flags;
    flags.insert(flags.begin(), {cli::match_flag, *detail::option_named(option_table(), "kind")});
    return flags;
}

void send_picture(const Upload& upload, const cli::Remote& /*page*/, Events& events) {
    const Placement placement = make_placement(upload.request.options).value();
    const std::optional<int> page = placement.page;
    const PagePicture picture = page_picture(detail::path_of(*upload.folder / "file"), page,
                                             {.stop = &events.stop(), .trim = placement.trim})
                                    .value();
    Json folds = Json::array();
    for (const Length fold : picture.size ? folds_of(*picture.size, placement) : std::vector<Length>()) {
        folds.push_back(detail::rounded(fold.mm() / picture.size.value().width.mm(), 5));
    }
    events.send({{"result",
                  {{"page", page.value_or(picture.pages)},
                   {"pages", picture.pages},
                   {"pdf", picture.is_pdf},
                   {"trim", cli::json_of(picture.trim)},
                   {"folds", folds},
                   {"trim_from", picture.trim_from ? Json(name(*picture.trim_from)) : Json()},
                   {"width_mm", picture.size ? Json(picture.size->width.mm()) : Json()},
                   {"height_mm", picture.size ? Json(picture.size->height.mm()) : Json()}}}});
    events.send({{"data", cli::base64(picture.png)}});
}

void send_pairs(const Upload& upload, const cli::Remote& page, Events& /*events*/) {
    cli::Arguments given;
    for (const auto& [name, value] : upload.request.options) {
        if (!detail::has_option(pairing_flags(), name)) {
            detail::refuse(Code::usage, "\"{}\" is not an option of this task. Leave it out.",
                           detail::shown(name));
        }
        given.flags[name].push_back(value);
    }
    const Kind kind = given.artwork_options().kind;
    std::vector<std::filesystem::path> names;
    std::vector<Pair> pairs;
    pairs.reserve(upload.names.size());
    for (const std::string& name : upload.names) {
        pairs.push_back(pair_by_name(names.emplace_back(detail::path_of(detail::shown(name))), kind));
    }
    cli::Console console(page);
    Json result{{"columns", Json::array()}};
    if (!upload.file_name.empty()) {
        const Catalogue catalogue =
            Catalogue::read(detail::path_of(*upload.folder / "file"),
                            {given.value("column"), given.value("worksheet"), given.value("encoding"), kind})
                .value();
        const std::optional<std::string> match =
            given.value("match") ? given.value("match") : likely_match(catalogue, names);
        const JobList list = JobList::make(catalogue, match).value();
        std::vector<std::size_t> paired;
        pairs.clear();
        for (const Pairing& pairing : list.pair(names)) {
            pairs.push_back(pair_of(pairing, catalogue, list.conflict(names[pairs.size()], pairing)));
            paired.insert(paired.end(), pairing.rows.begin(), pairing.rows.end());
        }
        for (const std::vector<Diagnostic>& warnings : {catalogue.warnings(), list.missing(names)}) {
            for (const Diagnostic& warning : warnings) {
                console.warn(warning);
            }
        }
        console.note(fmt::format("{}: {}.", detail::shown(upload.file_name), catalogue.description()));
        console.offer_readings(catalogue.readings());
        result = {{"columns", catalogue.columns()},
                  {"match", match.value_or("")},
                  {"others", list.count_others(paired)}};
    }
    Json files = Json::array();
    std::set<std::string> taken;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        if (!taken.insert(folded_name(names[index].filename().string())).second) {
            pairs[index].error = {Code::duplicate,
                                  "Another of the files has this name. Rename one of the two."};
        }
        files.push_back(json_of(pairs[index], page.names));
    }
    result["files"] = files;
    console.write_json(result);
}

void send_joined_proof(const Upload& upload, const cli::Remote& /*page*/, Events& events) {
    const std::string bytes =
        detail::read_file(detail::path_of(*upload.folder / "file"), limits::upload_bytes, "proofs");
    std::vector<std::string> proofs;
    std::string_view rest = bytes;
    for (const std::size_t size : upload.sizes) {
        rest.remove_prefix(proofs.emplace_back(rest.substr(0, size)).size());
    }
    if (proofs.empty() || !rest.empty()) {
        detail::refuse(Code::usage,
                       R"(The request's "sizes" do not add up to its file. Give each proof's size.)");
    }
    const std::filesystem::path output = detail::path_of(*upload.folder / "output");
    write_file(output, join_proofs(proofs).value()).value();
    events.send_file(output);
}

void send_zip(const Upload& upload, const cli::Remote& /*page*/, Events& events) {
    const std::filesystem::path file = detail::path_of(*upload.folder / "file");
    std::vector<ZipEntry> entries;
    std::uint64_t start = 0;
    for (std::size_t index = 0; index < std::min(upload.names.size(), upload.sizes.size()); ++index) {
        const std::string name = detail::replaced(detail::replaced(upload.names[index], "/", "_"), "\\", "_");
        start += entries.emplace_back(ZipEntry{name, file, start, upload.sizes[index]}).size;
    }
    if (upload.names.size() != upload.sizes.size() || start != std::filesystem::file_size(file) ||
        std::count(upload.sizes.begin(), upload.sizes.end(), 0) > 0) {
        detail::refuse(Code::usage,
                       R"(The request's "names" and "sizes" do not fit its file. Give both for each file.)");
    }
    const std::filesystem::path output = detail::path_of(*upload.folder / "output");
    write_zip(entries, output, events.stop());
    events.send_file(output);
}

}  // namespace barline::web
