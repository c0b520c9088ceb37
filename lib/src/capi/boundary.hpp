#pragma once

#include <barline/barline.h>
#include <barline/barline.hpp>

#include <vector>

#include "support/refusal.hpp"

struct barline_diagnostic {
    barline::Diagnostic value;
};

struct barline_options {
    std::vector<barline::Setting> settings;  // kept so that a later preset cannot override them
    barline::Options value;
    barline::detail::OptionNames names;
};

namespace barline::detail::inline capi {

/// With the host's words for the options, if it has given any.
barline_diagnostic for_host(Diagnostic said, const barline_options* options);

/// Runs `work` so that nothing is thrown into C. On failure the result is null or 0.
template <class Work>
auto at_boundary(barline_diagnostic** error, const barline_options* options, Work&& work) noexcept
    -> decltype(work()) {
    if (error != nullptr) {
        *error = nullptr;
    }
    try {
        auto result = as_result(work);
        if (result) {
            return *result;
        }
        if (error != nullptr) {
            *error = new barline_diagnostic(for_host(result.error(), options));
        }
    } catch (...) {
        // There is not even memory for the diagnostic; the return value still tells of the failure.
    }
    return {};
}

template <class T>
T* required(T* pointer, std::string_view what) {
    if (pointer == nullptr) {
        refuse(Code::usage, "The argument \"{}\" is NULL. Pass a value.", what);
    }
    return pointer;
}

const Options& options_or_defaults(const barline_options* options);

/// The warnings of a handle, in the form that C sees.
class Warnings {
public:
    Warnings(const std::vector<Diagnostic>& first, const std::vector<Diagnostic>& second,
             const barline_options* options);
    const barline_diagnostic* at(std::size_t index) const {
        return index < all_.size() ? &all_[index] : nullptr;
    }

private:
    std::vector<barline_diagnostic> all_;
};

double figure_named(const char* name, double width_mm, double height_mm, const Figures& figures);

}  // namespace barline::detail::inline capi
