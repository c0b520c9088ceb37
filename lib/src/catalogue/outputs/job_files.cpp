// What a folder holds, and what a file's name says.
#include <barline/jobs.hpp>

#include <algorithm>

#include "catalogue/outputs/file_names.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "number/scan.hpp"
#include "number/search.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

std::string_view detail::without_ending(std::string_view name) {
    constexpr std::array endings{".pdf",  ".eps", ".svg",  ".png", ".tif",
                                 ".tiff", ".jpg", ".jpeg", ".ai",  ".indd"};
    const std::size_t dot = std::min(name.rfind('.'), name.size());
    return std::find(endings.begin(), endings.end(), ascii_lower(name.substr(dot))) != endings.end()
               ? name.substr(0, dot)
               : name;
}

std::string detail::name_key(std::string_view name) {
    return case_folded(without_ending(name));
}

std::vector<Gtin13> detail::numbers_in_name(std::string_view name) {
    std::vector<Gtin13> numbers;
    const auto add = [&](const std::optional<Gtin13>& gtin) {
        if (gtin && std::find(numbers.begin(), numbers.end(), *gtin) == numbers.end()) {
            numbers.push_back(*gtin);
        }
    };
    for (const Kind kind : {Kind::ismn, Kind::isbn, Kind::issn}) {
        for (const Mention& mention : find_numbers(name, kind)) {
            add(mention.gtin);
        }
    }
    // In a name, bare digits may touch a word or a hyphen, as in "cover9781999990015-2".
    for (std::size_t start = 0, end = 0;
         (start = name.find_first_of("0123456789", end)) != std::string_view::npos;) {
        end = std::min(name.find_first_not_of("0123456789", start), name.size());
        const std::string digits(name.substr(start, end - start));
        add(Gtin13::from_digits(digits.size() == 12 ? '0' + digits : digits));
    }
    return numbers;
}

Result<Parsed<Number>> number_in_name(const std::filesystem::path& file, Kind kind) {
    const std::string name = file.filename().string();
    std::vector<Parsed<Number>> found;
    for (const Gtin13& gtin : numbers_in_name(name)) {
        // Ten or eight bare digits check by chance, and without a list nothing else vouches for them.
        const std::vector<Mention> mentions = find_numbers(name, kind_of(gtin.digits()));
        const bool by_chance = std::any_of(mentions.begin(), mentions.end(), [&](const Mention& mention) {
            return mention.gtin == gtin && !mention.distinctive;
        });
        if (const Result<Parsed<Number>> parsed = Number::parse(gtin.digits(), kind); parsed && !by_chance) {
            found.push_back(*parsed);
        }
    }
    if (found.size() != 1) {
        return diagnostic({Code::unmatched, "input"},
                          "The file's name has {} {} that checks. Rename it, or give a list with --input.",
                          found.empty() ? "no" : "more than one", label_of(kind));
    }
    const Result<std::optional<Addon>> addon = addon_in_name(file, found.front().number.gtin());
    if (!addon) {
        return addon.error();
    }
    found.front().number = found.front().number.with_addon(*addon);
    return found.front();
}

Result<std::optional<Addon>> addon_in_name(const std::filesystem::path& file, const Gtin13& gtin) {
    const std::string name = file.filename().string();
    for (std::size_t sign = 0; (sign = name.find('+', sign + 1)) != std::string::npos;) {
        const std::string_view before = trimmed(std::string_view(name).substr(0, sign));
        const std::string_view after = trimmed(std::string_view(name).substr(sign + 1));
        const std::string_view digits = after.substr(0, after.find_first_not_of("0123456789"));
        const auto has_it = [&](std::string_view text) {
            const std::vector<Gtin13> numbers = numbers_in_name(text);
            return std::count(numbers.begin(), numbers.end(), gtin) > 0;
        };
        // The number ends right before the sign. One digit counts something, as in "+3 parts".
        if (digits.size() > 1 && digits.size() < fewest_number_digits && has_it(before) &&
            !has_it(before.substr(0, before.size() - 1))) {
            const Result<Addon> addon = Addon::parse(digits);
            if (!addon) {
                return diagnostic(Code::length,
                                  "The file's name has +{} after its number, and an add-on has 2 or 5 "
                                  "digits. Rename the file.",
                                  digits);
            }
            return std::optional(*addon);
        }
    }
    return std::optional<Addon>();
}

std::string folded_name(std::string_view name) {
    return case_folded(name);
}

Result<std::vector<std::filesystem::path>> files_in(const std::filesystem::path& folder) {
    return as_result([&] {
        std::vector<std::pair<std::string, std::filesystem::path>> named;
        std::error_code cause;
        for (std::filesystem::directory_iterator entry(folder, cause), end; !cause && entry != end;
             entry.increment(cause)) {
            std::error_code ignored;  // a broken link is listed, so that reading it says so
            const std::string name = entry->path().filename().string();
            if (!name.starts_with('.') && !std::filesystem::is_directory(entry->path(), ignored)) {
                named.emplace_back(case_folded(name), entry->path());
            }
        }
        if (cause) {
            refuse(Code::read, "The folder {} cannot be read: {}. Check its name and its permissions.",
                   shown(folder.string()), cause.message());
        }
        std::sort(named.begin(), named.end());
        std::vector<std::filesystem::path> files;
        files.reserve(named.size());
        for (auto& [key, file] : named) {
            files.push_back(std::move(file));
        }
        return files;
    });
}

}  // namespace barline
