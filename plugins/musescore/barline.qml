// Barline for MuseScore 3 and 4: exports the score as a PDF with the barcode of its "ismn" property.
// docs/engravers.md has the rest.
import QtQuick 2.0
import MuseScore 3.0
import FileIO 3.0

MuseScore {
    id: plugin

    // Empty for the program that was installed with this file, or else the one on the PATH.
    property string program: ""
    // Artwork and placement options by the command's names, such as { "size": "SC1", "page": 1 }.
    property var options: ({})

    menuPath: "Plugins.Export PDF with ISMN barcode"
    description: "Exports the score as a PDF with the barcode of its ismn property."
    version: "1.0"
    requiresScore: true
    // MuseScore 3 would refuse the property, and 4.4 reads it from this comment.
    //4.4 title: "Export PDF with ISMN barcode"

    FileIO { id: file }
    QProcess { id: process }

    function exists(path) {
        file.source = path;
        return file.exists();
    }

    function remove(path) {
        file.source = path;
        file.remove();
    }

    function programPath() {
        var folder = decodeURIComponent(Qt.resolvedUrl(".").toString().replace(/^file:\/\//, ""));
        var installed = [folder + "../../../bin/barline", folder + "../../build/bin/barline"].filter(exists);
        return program || installed[0] || "barline";
    }

    // Beside the score where MuseScore tells its path, and otherwise in the home folder.
    function outputPath() {
        var folder = /[\/\\]/.test(curScore.path || "") ? curScore.path.replace(/[\/\\][^\/\\]*$/, "") : file.homePath();
        return folder + "/" + (curScore.scoreName || "score").replace(/[\/\\]/g, "_") + "-barcode.pdf";
    }

    // The request travels in a file, so nothing from the score reaches a command line.
    function ask(request, requestPath) {
        file.source = requestPath;
        // As ASCII, because FileIO writes in the locale's encoding.
        var line = JSON.stringify(request).replace(/[^ -~]/g, function (character) {
            return "\\u" + ("000" + character.charCodeAt(0).toString(16)).slice(-4);
        });
        if (!file.write(line + "\n")) {
            return refusal(requestPath + " cannot be written. Check the folder for temporary files.");
        }
        var words = [programPath(), "pipe", "--input", requestPath];
        if (typeof process.startWithArgs === "function") {
            process.startWithArgs(words[0], words.slice(1));
        } else {
            // Qt splits this itself, without a shell; three quotes stand for one.
            process.start(words.map(function (word) { return '"' + word.replace(/"/g, '"""') + '"'; }).join(" "));
        }
        var answer = process.waitForFinished(120000) ? String(process.readAllStandardOutput()) : "";
        return answer ? JSON.parse(answer)
                      : refusal("The program " + words[0] + " could not be run. Install Barline, or set \"program\" in this plug-in.");
    }

    function refusal(message) {
        return { ok: false, error: { message: message } };
    }

    function exportWithBarcode() {
        var number = curScore.metaTag("ismn") || curScore.metaTag("ISMN");
        if (!number) {
            return refusal("The score has no ismn property. Add one with the number in the score's properties.");
        }
        var stem = file.tempPath() + "/barline-" + Date.now() + "-" + Math.random().toString(36).slice(2);
        var answer = writeScore(curScore, stem + ".pdf", "pdf") && exists(stem + ".pdf")
            ? ask({ number: number, cover: stem + ".pdf", output: outputPath(), options: options }, stem + ".json")
            : refusal("MuseScore did not export the PDF. Export it yourself, then run barline place on it.");
        remove(stem + ".pdf");
        remove(stem + ".json");
        return answer;
    }

    // The dialogue's module differs between Qt 5 and Qt 6, and a static import of the wrong one would not load.
    function tell(message, then) {
        console.log("Barline: " + message);
        var imports = ["import QtQuick.Dialogs 1.2", "import MuseScore 3.0"];
        for (var i = 0; i < imports.length; ++i) {
            try {
                var dialog = Qt.createQmlObject(imports[i] + "; MessageDialog { title: \"Barline\" }", plugin);
                dialog.text = message.replace(/</g, "\u2039");  // or it would be taken for markup
                dialog.accepted.connect(then);
                dialog.open();
                return;
            } catch (missing) {
                continue;
            }
        }
        then();
    }

    onRun: {
        var answer = exportWithBarcode();
        var lines = answer.ok ? ["ISMN " + answer.ismn + " is on page " + answer.files[0].page + " of " + answer.files[0].path]
                                    .concat(answer.warnings.map(function (warning) { return warning.message; }))
                              : [answer.error.message];
        tell(lines.join("\n"), function () { (typeof quit === "function" ? quit : Qt.quit)(); });
    }
}
