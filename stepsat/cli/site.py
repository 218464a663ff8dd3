"""`stepsat site`: the app as static files, for any web host."""

from pathlib import Path
from shlex import quote

from stepsat.cli.arguments import Parser
from stepsat.cli.console import StatusLine, say, warn
from stepsat.web.site import write_site
from tui.lessons.library import bundled_lessons
from tui.links.fields import fragment_of


def site(parser: Parser, words: list[str]) -> int:
    parser.add_argument("folder", metavar="DIR", help="a new or empty folder, or an earlier site")
    parser.add_argument("lessons", metavar="LESSON", nargs="*", help="TOML files to build in")
    parser.add_notation()
    parser.epilog = "docs/site.md describes links, and leads to the lesson and course formats."
    arguments = parser.read(words)
    with StatusLine(is_slow=True) as line:
        size = write_site(Path(arguments.folder), arguments.lessons, arguments.course, line.show)
    say(f"Wrote the site, {size / 1e6:.1f} MB. Put the folder on any web host, or try it here:")
    say(f"  python3 -m http.server --bind 127.0.0.1 --directory {quote(arguments.folder)}")
    for path in arguments.lessons:
        say(f"To link to {path}, add to the address: {fragment_of({'lesson': Path(path).stem})}")
    if arguments.lessons and arguments.course:
        warn("a lesson takes nothing from the course: its stages name their own options")
    stems = {Path(path).stem for path in arguments.lessons}
    for number, bundled in enumerate(bundled_lessons(), 1):
        for stem in stems & {str(number), bundled.name}:
            warn(f"links to {stem} now lead to yours, not to the bundled lesson '{bundled.title}'")
    return 0
