"""Holds THIRD-PARTY-NOTICES.md against the packages that the tool and the server were last restored with.

The table of .NET libraries comes from those packages' own metadata, and --update rewrites it. The tables of native
libraries are kept by hand, since OR-Tools' packages do not describe what they hold.
"""

import argparse
import difflib
import json
import re
import sys
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
NOTICES = ROOT / "THIRD-PARTY-NOTICES.md"
PROGRAMS = {"tool": "cli/Assortment.Cli", "server": "server/Assortment.Server"}
PACKAGE_ROWS = re.compile(r"(?<=\| Source \|\n)(\| --- .*\n)(?:\|.*\n)*")

# Restored, but not bundled, since ASP.NET Core's runtime has them.
FRAMEWORK_PREFIX = "Microsoft.Extensions."

# For packages whose metadata names no licence, as read from their licence files.
LICENCES = {"Sylvan.Data.Csv": "MIT"}


@dataclass(frozen=True)
class Package:
    name: str
    version: str
    folder: Path
    binaries: tuple[str, ...]

    def row(self, programs: list[str]) -> str:
        metadata = ElementTree.parse(self.folder / f"{self.name.lower()}.nuspec")
        licence = metadata.findtext(".//{*}license[@type='expression']") or LICENCES.get(self.name)
        repository = metadata.find(".//{*}repository[@url]")
        source = metadata.findtext(".//{*}projectUrl") if repository is None else repository.get("url")
        if not licence or not source:
            sys.exit(f"{self.name} names no licence or no source. Read {self.folder}, and extend {__file__}.")
        owner = metadata.findtext(".//{*}copyright") or metadata.findtext(".//{*}authors", "")
        cells = [self.name, self.version, ", ".join(programs), licence, " ".join(owner.split()), source]
        return f"| {' | '.join(cells)} |\n"


def bundled_packages(project: str) -> list[Package]:
    assets = json.loads((ROOT / project / "obj/project.assets.json").read_text(encoding="utf-8"))
    portable = next(target for name, target in assets["targets"].items() if "/" not in name)
    packages: list[Package] = []
    for key, library in portable.items():
        files: list[str] = [file for kind in ("runtime", "native", "runtimeTargets") for file in library.get(kind, {})]
        binaries = tuple(Path(file).name for file in files if not file.endswith("/_._"))
        if library["type"] == "package" and binaries and not key.startswith(FRAMEWORK_PREFIX):
            folders = (Path(cache, assets["libraries"][key]["path"]) for cache in assets["packageFolders"])
            name, version = key.split("/")
            packages.append(Package(name, version, next(filter(Path.exists, folders)), binaries))
    return packages


def native_faults(text: str, packages: list[Package]) -> list[str]:
    version = next(package.version for package in packages if package.name == "Google.OrTools")
    _, heading, section = text.partition(f"## Native libraries in Google.OrTools {version}\n")
    if not heading:
        return [f"OR-Tools is now {version}. Check each native library against its cmake/dependencies/CMakeLists.txt."]

    rows = [line for line in section.splitlines() if line.startswith("|")]
    listed: list[str] = re.findall(r"`(.+?)`", "\n".join(rows))
    runtimes = [package for package in packages if package.name.startswith("Google.OrTools.runtime.")]
    shipped = {file.removeprefix("lib").split(".")[0] for package in runtimes for file in package.binaries}
    unlisted = [name for name in sorted(shipped) if not any(fnmatchcase(name, pattern) for pattern in listed)]
    gone = [pattern for pattern in listed if not any(fnmatchcase(name, pattern) for name in shipped)]
    return [f"The native library {name} has no notice." for name in unlisted] + [
        f"The native library {name} has a notice, but is not shipped." for name in gone
    ]


def folder_faults(folder: Path, text: str, packages: list[Package]) -> list[str]:
    copy = folder / NOTICES.name
    known = {file for package in packages for file in package.binaries}
    faults = [] if copy.exists() and copy.read_text(encoding="utf-8") == text else [f"{copy} is missing or stale."]
    for file in folder.rglob("*"):
        is_binary = {".dll", ".so", ".dylib", ".exe"}.intersection(file.suffixes)
        if is_binary and file.name not in known and not file.name.lower().startswith("assortment"):
            faults.append(f"{file} comes from no package that has a notice.")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the table of .NET libraries")
    parser.add_argument("folders", nargs="*", type=Path, help="published programs, which must carry the notices")
    arguments = parser.parse_args()

    programs_of: dict[Package, list[str]] = {}
    for program, project in PROGRAMS.items():
        for package in bundled_packages(project):
            programs_of.setdefault(package, []).append(program)
    packages = sorted(programs_of, key=lambda package: package.name.lower())

    written = NOTICES.read_text(encoding="utf-8")
    rows = "".join(package.row(programs_of[package]) for package in packages)
    text = PACKAGE_ROWS.sub(lambda table: table[1] + rows, written, count=1)
    faults = native_faults(text, packages)
    if arguments.update:
        NOTICES.write_text(text, encoding="utf-8", newline="\n")
    elif text != written:
        faults += difflib.unified_diff(written.splitlines(), text.splitlines(), n=0, lineterm="")
        faults.append(f"{NOTICES.name} is out of date. Run 'python3 .ci/notices.py --update'.")
    for folder in arguments.folders:
        faults += folder_faults(folder, text, packages)
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
