"""Every example's report, short and with its appendix, in both units: is any text out of place?"""

import sys

from tests.typesetting import report_faults, variants

if __name__ == "__main__":
    reports = variants(every=True)
    faults = [f"{name}: {f}" for name, report in reports.items() for f in report_faults(*report)]
    print(*faults, f"{len(faults)} faults in {len(reports)} reports.", sep="\n")
    sys.exit(bool(faults))
