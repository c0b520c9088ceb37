// Barline for MuseScore 3 and 4: exports the score as a PDF with the barcode of its "ismn" property.
// docs/engravers.md has the rest.
import QtQuick 2.0
import MuseScore 3.0
import FileIO 3.0

MuseScore {
    id: plugin

    // Empty to look for the program, and to ask once if it is in none of the usual places.
    property string program: ""
    // Artwork and placement options by the command's names, such as { "size": "SC1", "page": 1 }.
    property var options: ({})

    // The dialogue that waits for its answer.
    property var shownBox: null

    menuPath: "Plugins.Export PDF with ISMN barcode"
    description: "Exports the score as a PDF with the barcode of its ismn property."
    version: "2.0"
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

    function pathOf(url) {
        return decodeURIComponent(String(url).replace(/^file:\/\/(\/(?=[A-Za-z]:))?/, ""));
    }

    function besidePlugin(name) {
        return pathOf(Qt.resolvedUrl(".")) + name;
    }

    // As ASCII, because FileIO writes in the locale's encoding.
    function writeJson(path, value) {
        file.source = path;
        return file.write(JSON.stringify(value).replace(/[^ -~]/g, function (character) {
            return "\\u" + ("000" + character.charCodeAt(0).toString(16)).slice(-4);
        }) + "\n");
    }

    function parsed(text) {
        try {
            return JSON.parse(text);
        } catch (broken) {
            return null;
        }
    }

    // All three plug-ins have these two lists. The first is where the program may be, from this file's folder.
    function places() {
        return [
            "barline.exe", "../barline.exe", "../../../bin/barline", "../../../bin/barline.exe", "../../build/bin/barline",
            "../../program/barline.mjs", "~/Barline/barline.exe", "C:/Barline/barline.exe",
            "C:/Program Files/Barline/barline.exe", "~/AppData/Roaming/npm/node_modules/barline-cli/program/barline.mjs"
        ];
    }

    // A program that is started from the Finder has none of these on its PATH.
    function folders() {
        return [
            "/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin", "~/.local/bin", "~/.npm-global/bin", "~/.volta/bin",
            "~/.nvm/versions/node/*/bin", "/usr/bin"
        ];
    }

    function programPath() {
        var memory = besidePlugin("barline-program.json");
        var paths = [exists(memory) ? parsed(file.read()) : ""].concat(places().map(function (place) {
            return place[0] === "~" ? file.homePath() + place.slice(1) : place[1] === ":" ? place : besidePlugin(place);
        }));
        return program || paths.filter(Boolean).filter(exists)[0] || "barline";
    }

    // Barline itself needs node or gs from the usual folders. The shell gets the user's text only as arguments.
    function commandFor(path) {
        var words = /\.mjs$/.test(path) ? ["node", path] : [path];
        var withUsualFolders = 'for folder in "${0%/*}" "${0%/lib/node_modules/*}/bin" ' + folders().join(" ")
            + '; do case $folder in /*) PATH=${PATH:+$PATH:}$folder; esac; done; export PATH; exec "$@"';
        return Qt.platform.os === "windows" ? words : ["/bin/sh", "-c", withUsualFolders, path].concat(words);
    }

    // See https://github.com/musescore/MuseScore/issues/34409.
    function fileDialogMayCrash() {
        return Qt.platform.os === "windows" && mscoreMajorVersion * 100 + mscoreMinorVersion >= 407;
    }

    function askForProgram(message) {
        if (fileDialogMayCrash()) {
            return tell(message + " Unpack Barline's ZIP for Windows so that the program is C:\\Barline\\barline.exe.", true);
        }
        tell(message + " Install Barline, or point to it in the next dialogue.", false, function () {
            choosePath("Where is the program barline?", false, "", function (path) {
                if (!path) {
                    return finish();
                }
                program = path;
                if (askInTemporaryFile({}).isMissing) {
                    return tell(path + " does not answer as Barline does. Choose the file barline, or barline.exe.", true);
                }
                if (writeJson(besidePlugin("barline-program.json"), path)) {
                    return exportWithBarcode();
                }
                tell("The plug-in's folder cannot be written, so it will ask again next time.", false, exportWithBarcode);
            });
        });
    }

    function unusedPath(stem) {
        var path = stem + ".pdf";
        for (var count = 2; exists(path); ++count) {
            path = stem + "-" + count + ".pdf";
        }
        return path;
    }

    // Empty for the whole score. MuseScore 3 lists the parts only while the score is in view, but names each.
    function partInView() {
        for (var i = 0; curScore.excerpts && i < curScore.excerpts.length; ++i) {
            var part = curScore.excerpts[i].partScore;
            if (part && typeof part.is === "function" && part.is(curScore)) {
                return curScore.excerpts[i].title || "Part";
            }
        }
        return curScore.metaTag("partName");
    }

    // The request travels in a file, so nothing from the score reaches a command line.
    function ask(request, requestPath) {
        request.option_names = {
            "add-page": "a new last page",
            "barline place": "this plug-in",
            "*": "“{}” (in the options at the top of barline.qml)"
        };
        if (!writeJson(requestPath, request)) {
            return refusal(requestPath + " cannot be written. Check the folder for temporary files.");
        }
        var words = commandFor(programPath()).concat(["pipe", "--input", requestPath]);
        if (typeof process.startWithArgs === "function") {
            process.startWithArgs(words[0], words.slice(1));
        } else {
            // Qt splits this itself, without a shell; three quotes stand for one.
            process.start(words.map(function (word) { return '"' + word.replace(/"/g, '"""') + '"'; }).join(" "));
        }
        var answer = process.waitForFinished(120000) && parsed(String(process.readAllStandardOutput()));
        return answer && "ok" in Object(answer) ? answer
            : { ok: false, isMissing: true, error: { message: "The program " + programPath() + " could not be run." } };
    }

    function refusal(message) {
        return { ok: false, error: { message: message } };
    }

    function askInTemporaryFile(request) {
        var path = temporaryStem() + ".json";
        var answer = ask(request, path);
        remove(path);
        return answer;
    }

    function temporaryStem() {
        return file.tempPath() + "/barline-" + Date.now() + "-" + Math.random().toString(36).slice(2);
    }

    // A part inherits the score's properties, so its own number stands in one that has its name.
    function checkedNumber(part) {
        var scores = curScore.metaTag("ismn") || curScore.metaTag("ISMN");
        var number = part ? curScore.metaTag("ismn " + part) || curScore.metaTag("ISMN " + part) : scores;
        if (!number) {
            return refusal(part ? "The part “" + part + "” is in view, and needs a number of its own. Add a property called “ismn " + part + "” with that number."
                                : "The score has no ismn property. Add one with the number in the score's properties.");
        }
        var reading = { kind: options.kind, "add-check-digit": options["add-check-digit"], preset: options.preset };
        var answer = askInTemporaryFile({ number: number, options: reading });
        if (part && answer.ok && answer.gtin === askInTemporaryFile({ number: scores, options: reading }).gtin) {
            return refusal("The part “" + part + "” has the score's number. Give it its own in the property “ismn " + part + "”.");
        }
        return answer;
    }

    // The dialogues' module differs between Qt 5 and Qt 6, and a static import of the wrong one would not load.
    // MuseScore's own, which 4.4 brought, are created by `ownSource`.
    function dialog(qtSource, ownSource) {
        var sources = ["import MuseScore 3.0; " + ownSource, "import QtQuick.Dialogs 1.2; " + qtSource];
        for (var i = 0; i < sources.length; ++i) {
            try {
                return Qt.createQmlObject(sources[i], plugin);
            } catch (missing) {
                continue;
            }
        }
        return null;
    }

    function finish() {
        (typeof quit === "function" ? quit : Qt.quit)();
    }

    // MuseScore's own dialogue shows a message with one button as an error.
    // With `otherwise` it is a question, which Cancel declines.
    function tell(message, isError, then, otherwise) {
        console.warn("Barline: " + message);  // some builds drop console.log()
        var box = dialog("MessageDialog { icon: StandardIcon." + (isError ? "Critical" : "Information")
                         + (otherwise ? "; standardButtons: StandardButton.Ok | StandardButton.Cancel }" : " }"),
                         "MessageDialog { standardButtons: [StandardButton.Ok" + (isError ? "" : ", StandardButton.Cancel") + "] }");
        if (!box) {
            return (otherwise || finish)();
        }
        shownBox = box;
        box.title = "Barline";
        box.text = message.replace(/</g, "\u2039");  // or it would be taken for markup
        box.accepted.connect(then || finish);
        box.rejected.connect(otherwise || finish);
        box.visible = true;
    }

    function tellAnswer(answer) {
        if (!answer.ok) {
            return tell(answer.error.message, true);
        }
        var placed = (answer.ismn ? "ISMN " + answer.ismn : answer.isbn || answer.issn || answer.gtin) + " is on page " + answer.files[0].page + " of " + answer.files[0].path;
        var warnings = answer.warnings.map(function (warning) { return "Warning: " + warning.message; });
        tell([placed].concat(warnings).join("\n\n"), false);
    }

    // `then` gets nothing if the user cancels.
    function choosePath(title, saving, filter, then) {
        var box = dialog("FileDialog { selectExisting: " + !saving + "; nameFilters: [\"" + (filter || "All files (*)") + "\"] }",
                         "FileDialog { type: FileDialog." + (saving ? "Save" : "Load") + " }");
        if (!box) {
            return then();
        }
        box.title = title;
        box.accepted.connect(function () { then(box.filePath || pathOf(box.fileUrl)); });
        box.rejected.connect(function () { then(); });
        box.visible = true;
    }

    // The system's dialogue asks before it replaces a file. Any name that is made up here is a new one.
    function chooseOutput(part, then) {
        if (mscoreMajorVersion >= 4 && !fileDialogMayCrash()) {
            return choosePath("Save the PDF with its barcode", true, "PDF (*.pdf)", function (path) {
                then(!path || /\.pdf$/i.test(path) ? path : unusedPath(path));
            });
        }
        var folder = /[\/\\]/.test(curScore.path || "") ? curScore.path.replace(/[\/\\][^\/\\]*$/, "") : file.homePath();
        var name = (curScore.scoreName || "score") + (part ? "-" + part : "");
        then(unusedPath(folder + "/" + name.replace(/[\/\\:*?"<>|]/g, "_") + "-barcode"));
    }

    function placeOn(cover, number, part, tidyUp) {
        function end(answer) {
            tidyUp();
            answer ? tellAnswer(answer) : finish();
        }
        chooseOutput(part, function (output) {
            function place(onNewPage) {
                return askInTemporaryFile({ number: number, cover: cover, output: output, options: placingOptions(onNewPage) });
            }
            var answer = output && place(false);
            if (!answer || answer.ok || !isLastPageFull(answer.error)) {
                return end(answer);
            }
            tell("The last page has no clear room, and the barcode must not hide any music. Add a new last page for it? "
                 + "Or cancel, and make room on that page.", false, function () { end(place(true)); }, function () { end(); });
        });
    }

    // A place that the user has chosen is a doubt of their own.
    function isLastPageFull(error) {
        return error.code === "covered" && !("accepted" in error) && (options.page || "last") === "last";
    }

    function placingOptions(onNewPage) {
        var chosen = JSON.parse(JSON.stringify(options));
        chosen["add-page"] = onNewPage || chosen["add-page"];
        // A wide score is no wrap-around cover, so its last page is the back.
        chosen.page = chosen["add-page"] ? null : chosen.page || "last";
        return chosen;
    }

    // MuseScore 4.0 to 4.6 let no plug-in export. Their export dialogue may still be open when cmd() returns.
    function exportByHand(checked, part) {
        if (fileDialogMayCrash()) {
            return tell("MuseScore did not export the PDF. Export it yourself, and drop it on barline-workshop.html.", true);
        }
        var what = part ? "the part “" + part + "”" : "the whole score";
        tell("In the next dialogue, export " + what + " alone as a PDF.", false, function () {
            cmd("file-export");
            tell("Once that is done, choose the PDF of " + what + ". It gets " + (checked.ismn || checked.gtin) + ".", false, function () {
                choosePath("Choose the PDF of " + what, false, "PDF (*.pdf)", function (path) {
                    path ? placeOn(path, checked.input, part, function () {}) : finish();
                });
            });
        });
    }

    function exportWithBarcode() {
        // See https://github.com/musescore/MuseScore/issues/20920.
        if (mscoreMajorVersion >= 4 && typeof process.startWithArgs !== "function") {
            return tell("This MuseScore, like all from 4.0 to 4.2, cannot pass a request to Barline. Update MuseScore, or "
                        + "export the PDF and drop it on barline-workshop.html.", true);
        }
        var part = partInView();
        var checked = checkedNumber(part);
        if (!checked.ok) {
            return checked.isMissing ? askForProgram(checked.error.message) : tellAnswer(checked);
        }
        var pdf = temporaryStem() + ".pdf";
        if (writeScore(curScore, pdf, "pdf") && exists(pdf)) {
            placeOn(pdf, checked.input, part, function () { remove(pdf); });
        } else {
            exportByHand(checked, part);
        }
    }

    onRun: exportWithBarcode()
}
