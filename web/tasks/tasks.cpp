#include "tasks/tasks.hpp"

#include <barline/file.hpp>
#include <barline/labels.hpp>

#include <array>
#include <map>

#include "front/command.hpp"
#include "front/console.hpp"
#include "protocol/reply.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "tasks/archive.hpp"
#include "tasks/page_tasks.hpp"

namespace barline::web {

using cli::Json;
using detail::refuse;

namespace {

struct Task {
    std::string_view command;
    std::string_view file_flag;    ///< empty where the file is the first operand
    std::string_view output_flag;  ///< empty where the command writes no file
    bool takes_number = false;     ///< as its last operand
};

constexpr std::array<Task, 7> tasks{{{"place", "", "output", true},
                                     {"mend", "", "output"},
                                     {"verify", "", "report"},
                                     {"check", "input", ""},
                                     {"batch", "", "out-dir"},
                                     {"labels", "", "output"},
                                     {"block", "input", "", true}}};
/// Those that are no command.
const std::map<std::string_view, void (*)(const Upload&, const cli::Remote&, Events&)> page_tasks{
    {"picture", send_picture}, {"pair", send_pairs}, {"proof", send_joined_proof}, {"zip", send_zip}};

/// Those that name no file, and that cannot lift a limit.
std::vector<OptionInfo> open_flags(const Task& task) {
    std::vector<OptionInfo> flags;
    for (const cli::FlagGroup& group : cli::command_named(task.command)->groups) {
        if (group.title == cli::job_group) {
            continue;
        }
        std::copy_if(group.flags.begin(), group.flags.end(), std::back_inserter(flags),
                     [&](const OptionInfo& flag) {
                         const std::array closed{task.file_flag,
                                                 task.output_flag,
                                                 std::string_view("json"),
                                                 std::string_view("csv"),
                                                 std::string_view("jobs"),
                                                 std::string_view("where"),
                                                 std::string_view("time-limit")};
                         return flag.value_name != "FILE" &&
                                std::find(closed.begin(), closed.end(), flag.name) == closed.end();
                     });
    }
    return flags;
}

std::optional<Font> font_of(const Upload& upload) {
    if (upload.font_name.empty()) {
        return std::nullopt;
    }
    return detail::for_option("font",
                              [&] { return Font::parse(upload.font_bytes, upload.font_name).value(); });
}

cli::Arguments arguments_for(const Task& task, const Upload& upload) {
    const WorkFolder& folder = *upload.folder;
    cli::Arguments arguments;
    std::vector<OptionInfo> open = open_flags(task);
    const bool takes_covers = task.command == "place" || task.command == "verify" || task.command == "mend";
    const bool has_list = !upload.list_name.empty();
    if (!takes_covers && (has_list || !upload.more_numbers.empty())) {
        refuse(Code::usage, R"("list" and "more_numbers" are for place, verify and mend. Leave them out.)");
    }
    if (has_list) {
        const std::vector<OptionInfo> more = pairing_flags();
        open.insert(open.end(), more.begin(), more.end());
        arguments.flags["input"] = {folder / "list"};
    }
    for (const auto& [name, value] : upload.request.options) {
        if (!detail::has_option(open, name)) {
            refuse(Code::usage, "\"{}\" is not an option of this task. Leave it out.", detail::shown(name));
        }
        arguments.flags[name].push_back(value);
    }
    (task.file_flag.empty() ? arguments.operands : arguments.flags[std::string(task.file_flag)])
        .push_back(upload.file_name.empty() ? upload.request.number : folder / "file");
    std::vector<std::string> numbers = upload.more_numbers;
    if (!upload.request.number.empty() || (task.takes_number && !has_list)) {
        numbers.insert(numbers.begin(), upload.request.number);
    }
    if (task.takes_number && !has_list) {
        arguments.operands.insert(arguments.operands.end(), numbers.begin(), numbers.end());
    } else if (takes_covers && !task.takes_number) {
        for (const std::string& number : numbers) {
            arguments.flags["expect"].push_back(number);
        }
    }
    if (!task.output_flag.empty()) {
        arguments.flags[std::string(task.output_flag)] = {folder / "output"};
    }
    if (font_of(upload)) {
        write_file(detail::path_of(folder / "font"), upload.font_bytes).value();
        arguments.flags["font"] = {folder / "font"};
    }
    return arguments;
}

/// In fractions of the paper.
Json outlines_of(const LabelLayout& layout) {
    const double across = layout.paper_width.mm();
    const double down = layout.paper_height.mm();
    Json outlines = Json::array();
    for (int row = 0; row < layout.rows; ++row) {
        for (int column = 0; column < layout.columns; ++column) {
            outlines.push_back(
                cli::json_of(Rect{(layout.origin.x.mm() + column * layout.pitch.x.mm()) / across,
                                  (layout.origin.y.mm() + row * layout.pitch.y.mm()) / down,
                                  layout.label_width.mm() / across, layout.label_height.mm() / down}));
        }
    }
    return outlines;
}

void run_command(const Task& task, const Upload& upload, cli::Console& console, Events& events) {
    const cli::Arguments arguments = arguments_for(task, upload);
    cli::command_named(task.command)->run(arguments, console);
    if (task.command == "labels") {
        events.send(
            {{"outlines", outlines_of(make_label_layout(arguments.settings(label_layout_table())).value())}});
    }
    std::filesystem::path output = detail::path_of(*upload.folder / "output");
    if (std::filesystem::is_directory(output)) {
        const std::vector<ZipEntry> entries = entries_in(output);
        write_zip(entries, output += ".zip", events.stop());
    }
    if (std::filesystem::exists(output)) {
        events.send_file(output);
    }
}

/// The commands name the copies, and the page must name the user's file.
void rename_files(Json& value, const Upload& upload) {
    if (value.is_string()) {
        auto& text = value.get_ref<std::string&>();
        text = detail::replaced(text, *upload.folder / "output", "output");
        text = detail::replaced(text, *upload.folder / "list", upload.list_name);
        text = detail::replaced(text, *upload.folder / "file", upload.file_name);
    } else if (value.is_structured()) {
        for (Json& member : value) {
            rename_files(member, upload);
        }
    }
}

/// The answer that `pipe` would give. That to `describe` also has the tasks' fields and the limit on uploads.
Json answer_as_pipe(const Upload& upload) {
    Json object = cli::reply_to(upload.request, upload.asker, font_of(upload)).whole();
    if (upload.request.action == cli::Action::describe) {
        object["upload_bytes"] = limits::upload_bytes;
        for (const Task& task : tasks) {
            object["tasks"][std::string(task.command)] = cli::fields_of(open_flags(task));
        }
        object["tasks"]["pair"] = cli::fields_of(pairing_flags());
    }
    return object;
}

/// Where the artwork would go on a page of the size in the option "trim".
Json answer_location(const Upload& upload) {
    std::vector<Setting> artwork;
    std::vector<Setting> placement;
    Size trim;
    for (const Setting& setting : upload.request.options) {
        if (setting.name == "trim") {
            std::tie(trim.width, trim.height) = detail::length_pair(setting.value);
        } else {
            (detail::has_option(placement_table(), setting.name) ? placement : artwork).push_back(setting);
        }
    }
    Options options = make_options(artwork).value();
    options.font = font_of(upload);
    cli::Answer answer = cli::Answer::drawing(upload.request.number, options);
    cli::attempt(answer, [&](const Number& number) {
        answer.add_cover(
            "", locate(trim, number, make_placement(placement).value(), answer.own(options)).value());
    });
    return cli::json_of(answer, {{"id", upload.asker.id}}, upload.asker.names);
}

const Task* task_named(std::string_view name) {
    const auto found =
        std::find_if(tasks.begin(), tasks.end(), [&](const Task& task) { return task.command == name; });
    return found == tasks.end() ? nullptr : &*found;
}

}  // namespace

bool is_question(std::string_view route) {
    return route == "ask" || route == "locate";
}

Json answer(std::string_view route, const Upload& upload) {
    const Result<Json> answered =
        detail::as_result([&] { return route == "ask" ? answer_as_pipe(upload) : answer_location(upload); });
    return answered ? *answered : cli::refusal(upload.asker, answered.error());
}

std::optional<std::string_view> task_at(std::string_view route) {
    constexpr std::string_view start = "run/";
    const std::string_view name = route.starts_with(start) ? route.substr(start.size()) : "";
    return page_tasks.contains(name) || task_named(name) != nullptr ? std::optional(name) : std::nullopt;
}

Intake intake_of(std::optional<std::string_view> task) {
    return !task ? Intake::none : task == "pair" || task == "labels" ? Intake::optional_file : Intake::file;
}

void run_task(std::string_view name, const Upload& upload, Events& events) {
    const cli::Remote remote{[&](Json event) {
                                 rename_files(event, upload);
                                 events.send(event);
                             },
                             &events.stop(),
                             upload.file_name,
                             upload.asker.names,
                             upload.rows,
                             upload.closeups};
    cli::Console console(remote);
    const auto outcome = detail::as_result([&] {
        if (const auto own = page_tasks.find(name); own != page_tasks.end()) {
            own->second(upload, remote, events);
        } else {
            run_command(*task_named(name), upload, console, events);
        }
        return true;
    });
    if (!outcome) {
        console.abort(outcome.error());
    }
    events.send({{"status", console.exit_status()}});
}

}  // namespace barline::web
