#include <barline/batch.hpp>

#include "catalogue/outputs/row_template.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

struct BARLINE_HIDDEN RowOptions::State {
    Options options;
    const Catalogue* catalogue;
    std::vector<std::pair<std::string Options::*, RowTemplate>> templates{};
};

Result<RowOptions> RowOptions::make(const Catalogue& catalogue, const Options& options) {
    return as_result([&] {
        State state{options, &catalogue};
        state.options.names_columns = false;
        for (const OptionInfo& option : option_table()) {
            if (option.line != nullptr && is_template(options.*option.line)) {
                for (const std::string_view line : split(options.*option.line, '\n')) {
                    state.templates.emplace_back(option.line, RowTemplate(option.name, line, catalogue));
                }
                (state.options.*option.line).clear();
            }
        }
        return RowOptions(std::make_shared<const State>(std::move(state)));
    });
}

const Options& RowOptions::common() const {
    return state_->options;
}

Result<Options> RowOptions::of(const Row& row, std::size_t index) const {
    return as_result([&] {
        Options own = with_qualifier(state_->options, row.parsed.value().qualifier);
        state_->catalogue->vouch_for(own.qualifier).value();
        own.addon = row.addon ? row.addon : own.addon;
        for (const auto& [member, line] : state_->templates) {
            if (!line.is_blank(row, index)) {
                (own.*member)
                    .append((own.*member).empty() ? "" : "\n")
                    .append(tidied(line.filled(row, index)));
            }
        }
        return own;
    });
}

}  // namespace barline
