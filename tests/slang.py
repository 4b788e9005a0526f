"""Runs slang with the arguments on the command line."""

import shlex
import sys

from pyslang.driver import Driver

driver = Driver()
driver.addStandardArgs()
accepted = (
    driver.parseCommandLine(shlex.join(["slang", *sys.argv[1:]]))
    and driver.processOptions()
    and driver.parseAllSources()
    and driver.runFullCompilation()
)
sys.exit(0 if accepted else 1)
