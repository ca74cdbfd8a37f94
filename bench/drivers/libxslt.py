"""libxslt, through lxml. Answers the requests that bench/engines.ts describes."""
import statistics
import sys
import time

from lxml import etree

PARSER = etree.XMLParser(huge_tree=True, no_network=True, resolve_entities=True)


def load(stylesheet: str, source: str, output: str):
    transform = etree.XSLT(etree.parse(stylesheet, PARSER))
    with open(source, "rb") as file:
        data = file.read()

    def run():
        return transform(etree.fromstring(data, PARSER, base_url=source).getroottree())

    with open(output, "w", encoding="utf-8") as file:
        file.write(str(run()))
    return run


def measure(run, duration: float) -> float:
    times = []
    deadline = time.perf_counter() + duration / 1000
    while not times or time.perf_counter() < deadline:
        start = time.perf_counter()
        bytes(run())
        times.append(time.perf_counter() - start)
    return statistics.median(times) * 1000


def main() -> None:
    run = None
    for line in sys.stdin:
        verb, *fields = line.rstrip("\n").split("\t")
        try:
            if verb == "load":
                run = load(*fields[:3])
                print("ok", flush=True)
            else:
                print(f"ok\t{measure(run, float(fields[0]))}", flush=True)
        except (etree.Error, OSError) as error:
            print("error\t" + " ".join(str(error).split()), flush=True)


main()
