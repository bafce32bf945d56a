"""Run by a Python that has LibreOffice's `uno`. Prints the seconds for one changed input, and the last result.

Arguments: the pipe's name, the workbook, the input and the result as Sheet!Cell, and the values to type.
"""

import statistics
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

pipe, book, changed, result, *values = sys.argv[1:]
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
for _ in range(300):
    try:
        context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        break
    except NoConnectException:
        time.sleep(0.1)
desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
document = desktop.loadComponentFromURL(
    uno.systemPathToFileUrl(book), "_blank", 0, (PropertyValue("Hidden", 0, True, 0),)
)
source, target = (
    document.Sheets.getByName(sheet).getCellRangeByName(cell) for sheet, cell in (changed.split("!"), result.split("!"))
)
times = []
for value in values:
    started = time.perf_counter()
    source.setValue(float(value))
    figure = target.getValue()
    times.append(time.perf_counter() - started)
print(statistics.median(times), repr(figure))
document.close(True)
desktop.terminate()
