#include "server/routes.hpp"

#include <barline/limits.hpp>

#include <httplib.h>

#include "protocol/reply.hpp"
#include "server/heartbeat.hpp"
#include "support/refusal.hpp"
#include "tasks/tasks.hpp"

namespace barline::web {
namespace {

using httplib::ContentReader;
using httplib::Request;
using httplib::Response;

/// cpp-httplib would compress application/json, which takes longer than drawing the artwork.
constexpr const char* json_lines = "application/x-ndjson";

void refuse_with(Response& response, int status, const Diagnostic& error, const cli::Asker& asker = {}) {
    response.status = status;
    response.set_content(cli::line_of(cli::refusal(asker, error)), json_lines);
}

/// Counts the tasks in hand.
class Job {
public:
    explicit Job(std::string_view task)
        : upload(intake_of(task)), admitted_(++count < limits::served_jobs + 1) {}
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job() { --count; }

    bool admitted() const { return admitted_; }
    Upload upload;

private:
    static inline std::atomic<int> count = 0;
    bool admitted_;
};

/// False if the request has been refused. A browser reads no answer until it has sent all, so the rest of a
/// refused upload is taken too, within the limit.
bool receive(Upload& upload, const Request& request, const ContentReader& read, Response& response,
             std::optional<Diagnostic> error = {}) {
    if (request.is_multipart_form_data()) {
        refuse_with(response, 400,
                    {Code::usage, "This is a form. Send a line of JSON, then the uploads' bytes."});
        return false;
    }
    const bool busy = error.has_value();
    const auto attempt = [&](const auto& step) {
        if (const auto done = error ? Result<bool>(true) : detail::as_result([&] { return step(), true; });
            !done) {
            error = done.error();
        }
    };
    std::size_t received = 0;
    const bool whole = read([&](const char* bytes, std::size_t size) {
        attempt([&] { upload.receive({bytes, size}); });
        return (received += size) <=
               limits::line_bytes + limits::font_bytes + limits::upload_bytes + limits::catalogue_bytes;
    });
    attempt([&] {
        if (!whole) {
            detail::refuse(Code::read, "The upload broke off. Try again.");
        }
        upload.finish();
    });
    if (error) {
        refuse_with(response, busy ? 503 : error->code == Code::limit ? 413 : 400, *error, upload.asker);
    }
    return !error;
}

void answer_question(const Request& request, Response& response, const ContentReader& read) {
    Upload upload(Intake::none);
    if (receive(upload, request, read, response)) {
        response.set_content(cli::line_of(answer(request.matches[1].str(), upload)), json_lines);
    }
}

void start_task(const Request& request, Response& response, const ContentReader& read) {
    auto job = std::make_shared<Job>(request.matches[1].str());
    const Diagnostic busy = detail::diagnostic(
        Code::limit, "The server is at its limit of {} tasks at once. Try again in a moment.",
        limits::served_jobs);
    if (!receive(job->upload, request, read, response,
                 job->admitted() ? std::nullopt : std::optional(busy))) {
        return;
    }
    response.set_chunked_content_provider(
        json_lines, [job, task = request.matches[1].str()](std::size_t, httplib::DataSink& sink) mutable {
            {
                Events events([&](std::string_view lines) { return sink.write(lines.data(), lines.size()); });
                const Heartbeat heartbeat(events);
                run_task(task, job->upload, events);
            }
            job.reset();  // so that the files are gone before the page hears of the end
            sink.done();
            return true;
        });
}

void send_page_file(std::string_view name, std::string_view bytes, Response& response) {
    const char* type = name.ends_with(".js")    ? "text/javascript; charset=utf-8"
                       : name.ends_with(".css") ? "text/css; charset=utf-8"
                                                : "text/html; charset=utf-8";
    response.set_content_provider(
        bytes.size(), type, [bytes](std::size_t offset, std::size_t size, httplib::DataSink& sink) {
            return offset + size <= bytes.size() && sink.write(bytes.data() + offset, size);
        });
}

std::string_view page_file_at(std::string_view route) {
    return route.empty() ? "index.html" : route;
}

bool is_route(const std::string& method, std::string_view route) {
    if (method == "POST") {
        return is_question(route) || task_at(route);
    }
    return (method == "GET" || method == "HEAD") && page_files().contains(page_file_at(route));
}

}  // namespace

void add_routes(httplib::Server& server, const Gate& gate) {
    server.set_default_headers(
        {{"Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src blob: data:; connect-src 'self'; "
          "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
         {"X-Content-Type-Options", "nosniff"},
         {"Referrer-Policy", "same-origin"},
         {"Cache-Control", "no-store"}});
    // Before any body is read.
    server.set_pre_routing_handler([&gate](const Request& request, Response& response) {
        const auto origin =
            request.has_header("Origin") ? std::optional(request.get_header_value("Origin")) : std::nullopt;
        if (const auto objection = gate.objection(request.get_header_value("Host"), origin, request.path)) {
            response.status = 403;
            response.set_content(*objection + '\n', "text/plain; charset=utf-8");
        } else if (!is_route(request.method, std::string_view(request.path).substr(gate.root().size()))) {
            refuse_with(
                response, 404,
                {Code::usage, "There is no such route. Open the address that barline serve printed."});
        } else {
            return httplib::Server::HandlerResponse::Unhandled;
        }
        return httplib::Server::HandlerResponse::Handled;
    });
    server.Get(gate.root() + "(.*)", [](const Request& request, Response& response) {
        const auto& [name, bytes] = *page_files().find(page_file_at(request.matches[1].str()));
        send_page_file(name, bytes, response);
    });
    server.Post(gate.root() + "(ask|locate)", answer_question);
    server.Post(gate.root() + "run/(.*)", start_task);
}

}  // namespace barline::web
