#include "catalogue/rows.hpp"
#include "front/modules.hpp"
#include "front/progress.hpp"

namespace barline::cli {
namespace {

void audit(const std::string& path, const Arguments& arguments, Console& console) {
    const Catalogue catalogue = announced(read_catalogue(path, arguments, arguments.artwork_options())
                                              .for_audit()
                                              .where(arguments.values("where"))
                                              .value(),
                                          path, console);
    RowReport report(catalogue, console);
    Progress progress(console);
    for (std::size_t index = 0; index < catalogue.size(); ++index) {
        progress.step(index, catalogue.size());
        const Row row = catalogue.row(index);
        if (!row.error) {
            console.result(with_addon(row.parsed.value().number));
        }
        report.add(row, answer_for(row));
    }
    report.summarise("good");
}

}  // namespace
}  // namespace barline::cli

const barline::cli::Module* barline_catalogue_module() {
    using namespace barline::cli;
    static const Module module{.commands = {batch_command(), list_command(), block_command()},
                               .audit = audit};
    return &module;
}
