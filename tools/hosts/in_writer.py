"""Inserts the image argv[1] in a new Writer document, as its menu does, and exports out.pdf."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import uno  # type: ignore[import]


def settings(**values: str | bool) -> tuple[Any, ...]:
    return tuple(uno.createUnoStruct("com.sun.star.beans.PropertyValue", name, 0, value, 0)
                 for name, value in values.items())


def connect(address: str) -> Any:
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            return resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.1)
    sys.exit("LibreOffice did not start.")


pipe = f"pipe,name=barline{os.getpid()};urp;"
with subprocess.Popen(["soffice", "--headless", "--norestore", f"--accept={pipe}",
                       f"-env:UserInstallation={Path('profile').resolve().as_uri()}"]):
    context = connect(pipe)
    desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    try:
        document = desktop.loadComponentFromURL("private:factory/swriter", "_blank", 0, ())
        context.ServiceManager.createInstanceWithContext("com.sun.star.frame.DispatchHelper", context).executeDispatch(
            document.CurrentController.Frame, ".uno:InsertGraphic", "", 0,
            settings(FileName=Path(sys.argv[1]).resolve().as_uri(), AsLink=False))
        document.storeToURL(Path("out.pdf").resolve().as_uri(), settings(FilterName="writer_pdf_Export"))
        document.close(True)
    finally:
        desktop.terminate()
