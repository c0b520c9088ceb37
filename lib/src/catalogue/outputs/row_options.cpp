#include <barline/batch.hpp>

#include "catalogue/outputs/row_template.hpp"
#include "catalogue/words/unicode.hpp"
#include "layout/more.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

struct BARLINE_HIDDEN RowOptions::State {
    Options options;
    std::vector<std::pair<std::string Options::More::*, RowTemplate>> templates{};
};

Result<RowOptions> RowOptions::make(const Catalogue& catalogue, const Options& options) {
    return as_result([&] {
        State state{options};
        for (const auto& [name, member] :
             {std::pair("price", &Options::More::price), std::pair("text", &Options::More::text)}) {
            if (const std::string& text = options.more.operator->()->*member; is_template(text)) {
                state.templates.emplace_back(member, RowTemplate(name, text, catalogue));
                (state.options.more.edit().*member).clear();
            }
        }
        return RowOptions(std::make_shared<const State>(std::move(state)));
    });
}

const Options& RowOptions::common() const {
    return state_->options;
}

Options RowOptions::of(const Row& row, std::size_t index) const {
    Options own = with_qualifier(state_->options, row.parsed.value().qualifier);
    own.addon = row.addon ? row.addon : own.addon;
    for (const auto& [member, text] : state_->templates) {
        own.more.edit().*member = text.is_blank(row, index) ? "" : tidied(text.filled(row, index));
    }
    return own;
}

}  // namespace barline
