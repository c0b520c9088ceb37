#include "compat/structs.hpp"

namespace barline {

using namespace detail;

namespace {

v1_3::BatchOptions current(const BatchOptions_1_0& released) {
    return {released.folder, released.formats, released.name, released.jobs, released.stop};
}

}  // namespace

BARLINE_API Result<> batch(const Catalogue& catalogue, const BatchOptions_1_0& batch_options,
                           const Options_1_0& options, const std::function<void(BatchRow)>& report) {
    return batch(catalogue, current(batch_options), current_options(options), report);
}

BARLINE_API Result<> batch(const Catalogue& catalogue, const BatchOptions_1_0& batch_options,
                           const v1_1::Options& options, const std::function<void(BatchRow)>& report) {
    return batch(catalogue, current(batch_options), current_options(options), report);
}

}  // namespace barline
