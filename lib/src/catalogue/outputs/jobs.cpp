#include <barline/jobs.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "catalogue/outputs/file_names.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "support/doubts.hpp"
#include "support/path.hpp"

namespace barline {

using namespace detail;

namespace {

/// From the innermost, as far as they are named. A list may come from another system.
std::vector<std::string> folders_in(std::string_view path) {
    const std::string plain = case_folded(replaced(tidied(path), "\\", "/"));
    const std::vector<std::string_view> parts = split(plain, '/');
    std::vector<std::string> folders;
    for (auto part = parts.rbegin() + 1; part < parts.rend() && *part != ".." && !part->ends_with(':');
         ++part) {
        folders.insert(folders.end(), part->empty() || *part == "." ? 0 : 1, std::string(*part));
    }
    return folders;
}

}  // namespace

struct BARLINE_HIDDEN JobList::Index {
    using Indices = std::vector<std::size_t>;

    Catalogue catalogue;
    std::optional<std::string> match;
    std::multimap<std::string, std::size_t> by_name{};
    std::multimap<std::uint64_t, std::size_t> by_number{};
    Indices first_in_row{};  ///< for each index, the first that stands in the same row
    std::vector<bool> in_use{};
    std::optional<Diagnostic> guessed{};  ///< of the first name that depends on a guessed encoding

    template <class Map>
    static Indices all_at(const Map& map, const typename Map::key_type& key) {
        Indices found;
        for (auto [each, end] = map.equal_range(key); each != end; ++each) {
            found.push_back(each->second);
        }
        return found;
    }

    /// With the others of its row, if each is of another kind. They are then numbers of one item.
    Indices item_of(std::size_t index) const {
        Indices row;
        std::set<Kind> kinds;
        for (std::size_t each = first_in_row[index];
             each < first_in_row.size() && first_in_row[each] == first_in_row[index]; ++each) {
            const std::optional<Parsed<Number>> parsed = catalogue.row(each).parsed;
            if (parsed && !kinds.insert(parsed->number.kind()).second) {
                return {index};
            }
            row.push_back(each);
        }
        return kinds.size() > 1 ? row : Indices{index};
    }

    /// Leaves only the issue that `is_its` knows by its add-on, if there are issues and it knows one.
    template <class Test>
    void choose_issue(Indices& found, Test&& is_its) const {
        Indices issues = found;
        std::erase_if(issues, [&](std::size_t index) {
            const Row row = catalogue.row(index);
            return !row.addon || !catalogue.is_issue(row) || !is_its(row.addon->digits());
        });
        found = issues.empty() ? found : issues;
    }

    bool is_in_folder_of(std::size_t index, const std::filesystem::path& file) const {
        const std::vector<std::string> listed = folders_in(catalogue.file_of(index));
        const std::vector<std::string> own = listed.empty() ? listed : folders_in(file.generic_string());
        const auto shared = static_cast<std::ptrdiff_t>(std::min(listed.size(), own.size()));
        return match || std::equal(listed.begin(), listed.begin() + shared, own.begin());
    }

    Indices naming(const std::filesystem::path& file) const {
        Indices found = all_at(by_name, name_key(file.filename().string()));
        std::erase_if(found, [&](std::size_t index) { return !is_in_folder_of(index, file); });
        return found;
    }

    /// Why a file has no row, if that is more than its name.
    std::optional<Diagnostic> obstacle_for(const std::filesystem::path& file) const {
        if (guessed && !is_ascii(file.string())) {
            return guessed;
        }
        const Indices elsewhere = all_at(by_name, name_key(file.filename().string()));
        if (elsewhere.empty()) {
            return std::nullopt;
        }
        return diagnostic(
            Code::unmatched,
            "The list names {} in {}, and this file is in another folder. If it is that file, "
            "move it, or correct the list. To leave the folders aside, name that column in --match.",
            shown(catalogue.file_of(elsewhere.front())), places(elsewhere));
    }

    Indices fitting(const std::filesystem::path& file) const {
        const std::string name = file.filename().string();
        Indices found = naming(file);
        if (found.empty() && guessed && !is_ascii(name)) {
            return {};  // a row may name it
        }
        if (found.empty() && !match) {
            for (const Gtin13& gtin : numbers_in_name(name)) {
                const Indices own = all_at(by_number, gtin.to_integer());
                found.insert(found.end(), own.begin(), own.end());
            }
            choose_issue(found, [&](const std::string& addon) {
                const std::size_t at = name.find('+' + addon);
                return at != std::string::npos && !is_digit(name[at + 1 + addon.size()]);
            });
        }
        return found;
    }

    std::string places(const Indices& indices) const {
        constexpr std::size_t most = 5;
        std::vector<std::string> words;
        for (const std::size_t index : std::span(indices).first(std::min(indices.size(), most))) {
            words.push_back(catalogue.address(index).words);
        }
        return fmt::format("{}{}", fmt::join(words, "; "), indices.size() > most ? " and more" : "");
    }

    Pairing pairing_of(const Indices& found) const {
        const Indices item = item_of(found.front());
        if (!std::all_of(found.begin(), found.end(), [&](std::size_t index) {
                return std::find(item.begin(), item.end(), index) != item.end();
            })) {
            return {{},
                    diagnostic({Code::unmatched, "match"},
                               "It fits several numbers of the list ({}). Use --match with columns that tell "
                               "them apart, or put the number in the file's name.",
                               places(found)),
                    true};
        }
        Pairing pairing{item};
        for (const std::size_t index : item) {
            pairing.error = pairing.error ? pairing.error : catalogue.row(index).error;
        }
        return pairing;
    }

    std::optional<Diagnostic> conflict_in(const std::filesystem::path& file, const Indices& item) const {
        const std::string name = file.filename().string();
        for (const std::size_t index : item) {
            const Row row = catalogue.row(index);
            const Result<std::optional<Addon>> own =
                row.parsed ? addon_in_name(file, row.parsed->number.gtin()) : std::optional<Addon>();
            if (const std::optional<Addon> addon = own ? *own : std::nullopt;
                addon && row.addon && addon->digits() != row.addon->digits()) {
                return doubt(
                    Code::conflict,
                    "The file's name has the add-on +{}, and {} has +{}, which counts. See which is right.",
                    addon->digits(), catalogue.address(index).words, row.addon->digits());
            }
        }
        Indices others;
        for (const Gtin13& gtin : numbers_in_name(name)) {
            const Indices owners = all_at(by_number, gtin.to_integer());
            if (std::find_first_of(owners.begin(), owners.end(), item.begin(), item.end()) != owners.end()) {
                return std::nullopt;
            }
            others.insert(others.end(), owners.begin(), owners.end());
        }
        if (others.empty() || item.empty()) {
            return std::nullopt;
        }
        return doubt(Code::conflict,
                     "The file is named in {}, which counts, but the number in its name is that of {}. See "
                     "which title it is.",
                     catalogue.address(item.front()).words, places(others));
    }

    /// The column whose cells name most of the files.
    std::optional<std::string> likely_column(std::span<const std::filesystem::path> files) const {
        std::set<std::string> keys;
        for (const std::filesystem::path& file : files) {
            keys.insert(name_key(file.filename().string()));
        }
        std::optional<std::string> best;
        std::size_t most = 0;
        for (std::size_t column = 0; column < catalogue.columns().size(); ++column) {
            std::set<std::string> named;
            for (std::size_t index = 0; index < catalogue.size(); ++index) {
                if (std::string key = name_key(safe_name(catalogue.cell(index, column)));
                    keys.contains(key)) {
                    named.insert(std::move(key));
                }
            }
            if (named.size() > most) {
                most = named.size();
                best = catalogue.columns()[column];
            }
        }
        return best;
    }

    Diagnostic no_row(const std::optional<std::string>& column) const {
        const std::string cause = match
                                      ? fmt::format("No row gives this name as \"{}\".", shown(*match))
                                      : "No row names this file, and none has a number that is in its name.";
        return column ? diagnostic({Code::unmatched, "match"},
                                   R"({} The column "{}" names the files: give --match "{{{}}}".)", cause,
                                   shown(*column), shown(*column))
                      : diagnostic(Code::unmatched, "{} Rename the file, or {}.", cause,
                                   match ? advice("match", "correct --match")
                                         : phrase("name it in a column headed File"));
    }
};

Result<JobList> JobList::make(const Catalogue& catalogue, const std::optional<std::string>& match) {
    return as_result([&] {
        Index index{catalogue, match};
        const std::optional<NameTemplate> names =
            match ? std::optional(NameTemplate("match", *match, catalogue)) : std::nullopt;
        std::pair<std::size_t, std::string> last_place;
        for (std::size_t at = 0; at < catalogue.size(); ++at) {
            const Row row = catalogue.row(at);
            const std::string_view file = catalogue.file_of(at);
            const Result<std::string> name = as_result([&] {
                catalogue.vouch_for(names ? "" : file).value();
                const std::string given = !names || names->is_blank(row, at) ? "" : names->name(row, at);
                const bool is_file_cell =
                    !names || (!given.empty() && name_key(given) == name_key(safe_name(file)));
                return is_file_cell && (!names || file.find_first_of("/\\") != std::string_view::npos)
                           ? tidied(file.substr(file.find_last_of("/\\") + 1))
                           : given;
            });
            if (!name) {
                index.guessed = index.guessed.value_or(name.error());
            } else if (!name->empty()) {
                index.by_name.emplace(name_key(*name), at);
            }
            if (row.parsed) {
                index.by_number.emplace(row.parsed->number.gtin().to_integer(), at);
            }
            std::pair place(row.row, catalogue.address(at).sheet);
            index.first_in_row.push_back(at > 0 && place == last_place ? index.first_in_row.back() : at);
            index.in_use.push_back(!row.withdrawn);
            last_place = std::move(place);
        }
        return JobList(std::make_shared<const Index>(std::move(index)));
    });
}

std::vector<Pairing> JobList::pair(std::span<const std::filesystem::path> files) const {
    const Diagnostic no_row = index_->no_row(likely_column(files));
    std::vector<Pairing> pairings;
    pairings.reserve(files.size());
    for (const std::filesystem::path& file : files) {
        const Index::Indices rows = index_->fitting(file);
        pairings.push_back(rows.empty() ? Pairing{{}, index_->obstacle_for(file).value_or(no_row)}
                                        : index_->pairing_of(rows));
    }
    return pairings;
}

std::optional<std::string> JobList::likely_column(std::span<const std::filesystem::path> files) const {
    const auto has_row = [&](const std::filesystem::path& file) { return !index_->fitting(file).empty(); };
    return std::any_of(files.begin(), files.end(), has_row) ? std::nullopt : index_->likely_column(files);
}

std::optional<Diagnostic> JobList::conflict(const std::filesystem::path& file, const Pairing& pairing) const {
    return index_->conflict_in(file, pairing.rows);
}

Pairing JobList::look_up(const Gtin13& gtin, std::string_view addon) const {
    Index::Indices found = Index::all_at(index_->by_number, gtin.to_integer());
    if (found.empty() && kind_of(gtin.digits()) == Kind::issn) {  // the list may not give the variant
        found = Index::all_at(
            index_->by_number,
            Number::parse(issn_in(gtin.digits()), Kind::issn).value().number.gtin().to_integer());
    }
    if (found.empty()) {
        return {
            {},
            diagnostic({Code::wrong_number, "kind"},
                       "{} is not among the numbers that were read from the list. Find out whose it is, or "
                       "give --kind auto if the list has several kinds.",
                       as_own_kind(gtin).labelled())};
    }
    index_->choose_issue(found, [&](const std::string& own) { return own == addon; });
    // A number that the list withdraws or uses twice is at fault, whichever row says so.
    for (const std::size_t index : found) {
        if (std::optional<Diagnostic> error = index_->catalogue.row(index).error) {
            return {{index}, std::move(error)};
        }
    }
    return {{found.front()}};
}

std::vector<Diagnostic> JobList::missing(std::span<const std::filesystem::path> files) const {
    std::set<std::size_t> named;  // rows, by their first index
    for (const std::filesystem::path& file : files) {
        for (const std::size_t index : index_->naming(file)) {
            named.insert(index_->first_in_row[index]);
        }
    }
    std::set<std::string_view> said;
    std::set<std::size_t> absent;
    for (const auto& [key, index] : index_->by_name) {
        if (!index_->match && index_->in_use[index] && !named.contains(index_->first_in_row[index]) &&
            said.insert(index_->catalogue.file_of(index)).second) {
            absent.insert(index);
        }
    }
    std::vector<Diagnostic> warnings;
    warnings.reserve(absent.size());
    for (const std::size_t index : absent) {
        warnings.push_back(
            diagnostic(Code::missing, "{} is named in {}, and is not in the folder. Ask for it.",
                       shown(index_->catalogue.file_of(index)), index_->catalogue.address(index).words));
    }
    return warnings;
}

std::size_t JobList::count_others(std::span<const std::size_t> paired) const {
    std::set<std::size_t> rows;
    for (std::size_t index = 0; index < index_->in_use.size(); ++index) {
        if (index_->in_use[index]) {
            rows.insert(index_->first_in_row[index]);
        }
    }
    for (const std::size_t index : paired) {
        rows.erase(index_->first_in_row.at(index));
    }
    return rows.size();
}

Result<std::optional<std::string>> JobList::filled(const Setting& setting, std::size_t index) const {
    return as_result([&] {
        const RowTemplate text(setting.name, setting.value, index_->catalogue);
        const Row row = index_->catalogue.row(index);
        return text.is_blank(row, index) ? std::nullopt : std::optional(tidied(text.filled(row, index)));
    });
}

Result<std::filesystem::path> JobList::filled_path(const Setting& setting, std::size_t index) const {
    return as_result([&] {
        std::filesystem::path whole;
        for (const std::filesystem::path& part : path_of(setting.value)) {
            if (!is_template(part.string())) {
                whole /= part;
                continue;
            }
            const std::string name =
                safe_name(filled({setting.name, part.string()}, index).value().value_or(""));
            if (name.empty()) {
                refuse(Code::empty, "{} \"{}\" gives this row an empty name. Fill in its cells.",
                       flag(setting.name), shown(setting.value));
            }
            whole /= path_of(name);
        }
        return whole;
    });
}

}  // namespace barline
