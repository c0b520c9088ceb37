#pragma once

#include <barline/result.hpp>

#include <fmt/format.h>

#include <new>
#include <utility>

#include "support/option_names.hpp"
#include "support/text.hpp"

// Inside the libraries a refusal travels as barline::Error. Each public function turns it into a Result.
namespace barline::detail {

template <class... Args>
Diagnostic diagnostic(Code code, fmt::format_string<Args...> message, Args&&... args) {
    return {code, fmt::format(message, std::forward<Args>(args)...)};
}

template <class... Args>
[[noreturn]] void refuse(Code code, fmt::format_string<Args...> message, Args&&... args) {
    throw Error(code, fmt::format(message, std::forward<Args>(args)...));
}

template <class Work>
auto as_result(Work&& work) -> Result<decltype(work())> {
    try {
        return work();
    } catch (const Error& error) {
        return error.diagnostic();
    } catch (const std::bad_alloc&) {
        return Diagnostic{Code::limit, "Barline ran out of memory. Split the input or free some memory."};
    } catch (const std::exception& error) {
        return diagnostic(Code::internal,
                          "Barline failed unexpectedly: {}. Please report this with the input.",
                          shown(error.what()));
    }
}

}  // namespace barline::detail
