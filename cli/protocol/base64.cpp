#include "protocol/base64.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "support/refusal.hpp"

namespace barline::cli {

namespace dataflow = boost::archive::iterators;

std::string base64(std::string_view bytes) {
    using Letters = dataflow::base64_from_binary<dataflow::transform_width<const char*, 6, 8>>;
    std::string text(Letters(bytes.data()), Letters(bytes.data() + bytes.size()));
    return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string from_base64(std::string_view text) try {
    using Bytes = dataflow::transform_width<dataflow::binary_from_base64<const char*>, 8, 6>;
    text = text.substr(0, text.find_last_not_of('=') + 1);
    std::string bytes(text.size() * 3 / 4, '\0');
    std::copy_n(Bytes(text.data()), bytes.size(), bytes.begin());
    return bytes;
} catch (const dataflow::dataflow_exception&) {
    detail::refuse(Code::usage, "\"{}\" is not base64. Send it without spaces or line ends.",
                   detail::shown(text, 40));
}

}  // namespace barline::cli
