#include "preflight/imaging/layers.hpp"

#include <algorithm>

namespace barline::detail::inline preflight {

Layers::Layers(const Object& properties) {
    const Object defaults = entry(properties, "/D");
    if (entry(defaults, "/BaseState").isNameAndEquals("/OFF")) {
        for (const Object& layer : items_of(entry(properties, "/OCGs"))) {
            off_.insert(layer.getObjGen());
        }
    }
    for (const Object& layer : items_of(entry(defaults, "/ON"))) {
        off_.erase(layer.getObjGen());
    }
    for (const Object& layer : items_of(entry(defaults, "/OFF"))) {
        off_.insert(layer.getObjGen());
    }
}

bool Layers::is_sure(const Object& membership) const {
    return is_on(membership, "/View", 0) && is_on(membership, "/Print", 0);
}

bool Layers::is_on(Object membership, const std::string& event, int depth) const {
    constexpr int deepest_expression = 8;  // levels; it ends an expression that refers to itself
    if (!entry(membership, "/VE").isNull()) {
        membership = entry(membership, "/VE");
    }
    const bool expression = membership.isArray() && membership.getArrayNItems() > 0;
    if (!expression && entry(membership, "/OCGs").isNull()) {
        return !off_.contains(membership.getObjGen()) &&
               !entry(entry(entry(membership, "/Usage"), event), event + "State").isNameAndEquals("/OFF");
    }
    std::vector<Object> terms = items_of(expression ? membership : entry(membership, "/OCGs"));
    const std::string rule = text_of(expression ? terms.front() : entry(membership, "/P"));
    terms.erase(terms.begin(), terms.begin() + (expression ? 1 : 0));
    if (terms.empty() || depth == deepest_expression) {
        return terms.empty();
    }
    const auto on = static_cast<std::size_t>(std::count_if(
        terms.begin(), terms.end(), [&](const Object& term) { return is_on(term, event, depth + 1); }));
    if (rule == "And" || rule == "AllOn") {
        return on == terms.size();
    }
    return rule == "Not" || rule == "AllOff" ? on == 0 : rule == "AnyOff" ? on < terms.size() : on > 0;
}

std::optional<std::string> processing_step(const Object& membership) {
    const std::vector<Object> layers = items_of(entry(membership, "/OCGs"));
    const Object& layer = layers.size() == 1 ? layers.front() : membership;
    if (entry(entry(layer, "/GTS_Metadata"), "/GTS_ProcStepsGroup").isNull()) {
        return std::nullopt;
    }
    return text_of(entry(layer, "/Name"));
}

}  // namespace barline::detail::inline preflight
