#include <barline/batch.hpp>

#include "compat/release_1_0.hpp"

namespace barline::release_1_0 {

BARLINE_API Result<> batch(const Catalogue& catalogue, const BatchOptions& batch_options,
                           const Options& options,
                           const std::function<void(BatchRow)>&
                               report) __asm__("_ZN7barline5batchERKNS_9CatalogueERKNS_12BatchOptionsERKNS_"
                                               "7OptionsERKSt8functionIFvNS_8BatchRowEEE");

Result<> batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options,
               const std::function<void(BatchRow)>& report) {
    return barline::batch(catalogue, batch_options, current(options), report);
}

}  // namespace barline::release_1_0
