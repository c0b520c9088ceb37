// Choosing rows by what their cells hold.
#include <algorithm>
#include <map>

#include "catalogue/outputs/row_template.hpp"
#include "catalogue/rows/audit.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

/// Equal for texts that differ in case, and for the spellings of one number.
std::string comparable(std::string_view text) {
    const Result<Parsed<Number>> number =
        count_digits(text) < 7 ? Diagnostic() : Number::parse(text, Kind::automatic);
    return number && number->qualifier.empty() ? number->number.gtin().to_string()
                                               : case_folded(tidied(text));
}

struct Wish {
    std::string condition;
    bool is_met = false;
};

struct Criterion {
    RowTemplate cell;
    std::map<std::string, Wish> wishes{};  ///< by their comparable values
    std::string example{};
};

std::map<std::string, Criterion> criteria_of(const std::vector<std::string>& conditions,
                                             const Catalogue& catalogue) {
    std::map<std::string, Criterion> criteria;
    for (const std::string& condition : conditions) {
        const std::size_t sign = condition.find('=');
        const std::string column = case_folded(tidied(condition.substr(0, sign)));
        if (sign == std::string::npos || column.empty()) {
            refuse({Code::usage, "where"},
                   R"(--where "{}" needs a column and a value. Write it as in "Title=Night Ferry".)",
                   shown(condition));
        }
        const std::string value = condition.substr(sign + 1);
        catalogue.vouch_for(value).value();
        criteria.try_emplace(column, Criterion{RowTemplate("where", '{' + column + '}', catalogue)})
            .first->second.wishes.try_emplace(comparable(value), Wish{condition});
    }
    return criteria;
}

void require_met(const std::map<std::string, Criterion>& criteria) {
    for (const auto& [column, criterion] : criteria) {
        for (const auto& [value, wish] : criterion.wishes) {
            if (!wish.is_met) {
                refuse({Code::empty, "where"},
                       R"(No row meets --where "{}". Give a cell's whole text, such as "{}".)",
                       shown(wish.condition), shown(criterion.example, 80));
            }
        }
    }
}

}  // namespace

Result<Catalogue> Catalogue::where(const std::vector<std::string>& conditions) const {
    return as_result([&] {
        if (conditions.empty()) {
            return *this;
        }
        std::map<std::string, Criterion> criteria = criteria_of(conditions, *this);
        std::vector<std::size_t> chosen;
        for (std::size_t index = 0; index < size(); ++index) {
            const Row own = row(index);
            bool meets_all = true;
            for (auto& [column, criterion] : criteria) {
                const std::string text = criterion.cell.as_read(own, index);
                const auto wish = criterion.wishes.find(comparable(text));
                criterion.example = criterion.example.empty() ? text : criterion.example;
                meets_all = meets_all && wish != criterion.wishes.end();
                if (wish != criterion.wishes.end()) {
                    wish->second.is_met = true;
                }
            }
            chosen.insert(chosen.end(), meets_all ? 1 : 0, index);
        }
        require_met(criteria);
        if (chosen.empty()) {
            refuse({Code::empty, "where"}, "No row meets all of --where at once. Leave out a condition.");
        }
        const auto some = std::make_shared<Contents>(*only(chosen).value().contents_);
        some->blame_first_uses();
        some->description += fmt::format("; {} of {} chosen", chosen.size(), counted(size(), "row"));
        return Catalogue(some);
    });
}

}  // namespace barline
