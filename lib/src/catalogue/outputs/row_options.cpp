#include <barline/batch.hpp>

#include "catalogue/outputs/row_template.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

struct BARLINE_HIDDEN RowOptions::State {
    Options options;
    std::vector<std::pair<std::string Options::*, RowTemplate>> templates{};
};

Result<RowOptions> RowOptions::make(const Catalogue& catalogue, const Options& options) {
    return as_result([&] {
        State state{options};
        for (const OptionInfo& option : option_table()) {
            if (option.line != nullptr && is_template(options.*option.line)) {
                state.templates.emplace_back(option.line,
                                             RowTemplate(option.name, options.*option.line, catalogue));
                (state.options.*option.line).clear();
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
        own.*member = text.is_blank(row, index) ? "" : tidied(text.filled(row, index));
    }
    return own;
}

}  // namespace barline
