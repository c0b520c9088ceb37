// What engine.js calls. One request is in hand at a time, and the answer lasts until the next.
#include <barline/export.h>

#include "protocol/reply.hpp"
#include "support/refusal.hpp"

namespace {

using namespace barline;

std::string request_line;
std::string answer_line;
std::string data;

cli::Reply reply() {
    cli::Asker asker;
    Result<cli::Reply> replied = detail::as_result([&] {
        const cli::Request request = cli::request_of(cli::parse_json(request_line), asker);
        cli::refuse_file_names(request);
        return cli::BARLINE_REPLY(request, asker);
    });
    return replied ? std::move(replied).value() : cli::Reply{cli::refusal(asker, replied.error())};
}

}  // namespace

extern "C" {

/// Makes room for a line of `pipe`.
BARLINE_API char* barline_request(std::size_t size) {
    request_line.resize(size);
    return request_line.data();
}

/// Returns the answer's size. A file's bytes stay apart from it, which spares escaping them.
BARLINE_API std::size_t barline_ask() {
    cli::Reply replied = reply();
    answer_line = cli::line_of(replied.answer);
    data = std::move(replied.bytes);
    return answer_line.size();
}

BARLINE_API const char* barline_answer() {
    return answer_line.data();
}

BARLINE_API const char* barline_data() {
    return data.data();
}

BARLINE_API std::size_t barline_data_size() {
    return data.size();
}
}
