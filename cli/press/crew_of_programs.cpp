// Each helper runs the same command in silence, and does the jobs that it takes. web/node/crew.js is the
// other end.
#include <map>

#include "press/crew.hpp"
#include "system/portable/host.hpp"

namespace barline::cli {
namespace {

/// Not as text, which would have to be UTF-8.
std::string packed(const Json& value) {
    std::string bytes;
    Json::to_cbor(value, bytes);
    return bytes;
}

std::size_t take_job() {
    detail::call_host("heedInterrupt");
    return detail::ask_host("takeJob");
}

}  // namespace

bool Crew::run(const std::function<Json(std::size_t)>& work,
               const std::function<void(const Json&)>& end) const {
    const std::size_t count = files.size();
    // A folder may change between two listings, so a helper must have found the same files.
    const std::string part = detail::ask_host(
        "joinCrew", {{"jobs", count}, {"size", can_be_repeated ? size.value_or(0) : 1}}, packed(files));
    if (part == "helper" || part == "idle") {
        for (std::size_t index = 0; part == "helper" && !*stop && (index = take_job()) < count;) {
            detail::call_host("handIn", {}, packed(Json::array({index, work(index)})));
        }
        return false;
    }
    std::map<std::size_t, Json> waiting;
    std::size_t taken = 0;  // by this instance, and so by someone for each before it
    for (std::size_t next = 0; next < count;) {
        if (const auto outcome = waiting.extract(next)) {
            end(outcome.mapped());
            ++next;
        } else if (const std::string given = part == "leader" ? detail::call_host("collect") : "";
                   !given.empty()) {
            const Json pair = Json::from_cbor(given);
            waiting.emplace(pair.at(0).get<std::size_t>(), pair.at(1));
        } else if (!*stop && taken < count) {
            const std::size_t index = part == "leader" ? take_job() : taken;
            taken = index + 1;
            if (index < count) {
                waiting.emplace(index, work(index));
            }
        } else if (part != "leader" || detail::ask_host("awaitHelpers") != true) {
            // The job was never begun, or its helper has failed.
            waiting.emplace(next, *stop ? Json() : work(next));
        }
    }
    return true;
}

}  // namespace barline::cli
