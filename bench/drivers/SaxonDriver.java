import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XQueryExecutable;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.s9api.XsltTransformer;

/** Saxon-HE. Answers the requests that bench/engines.ts describes. */
public class SaxonDriver {
  private final Processor processor = new Processor(false);
  private XsltExecutable executable;
  private XQueryExecutable query;
  private XdmNode parsed;
  private byte[] source;
  private String baseUri;

  public static void main(String[] args) throws IOException {
    SaxonDriver driver = new SaxonDriver();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      String[] fields = line.split("\t");
      try {
        if (fields[0].equals("load")) {
          driver.load(fields[1], fields[2], fields[3]);
          System.out.println("ok");
        } else if (fields[0].equals("parse")) {
          driver.parsed = driver.parse();
          System.out.println("ok");
        } else {
          System.out.println("ok\t" + driver.time(Double.parseDouble(fields[1])));
        }
      } catch (SaxonApiException | IOException error) {
        System.out.println("error\t" + error.toString().replaceAll("\\s+", " "));
      }
    }
  }

  private void load(String stylesheet, String file, String output) throws SaxonApiException, IOException {
    boolean isQuery = stylesheet.endsWith(".xq");
    query = isQuery ? processor.newXQueryCompiler().compile(new File(stylesheet)) : null;
    executable = isQuery ? null : processor.newXsltCompiler().compile(new StreamSource(new File(stylesheet)));
    parsed = null;
    source = Files.readAllBytes(Path.of(file));
    baseUri = new File(file).toURI().toString();
    Files.writeString(Path.of(output), run());
  }

  private XdmNode parse() throws SaxonApiException {
    return processor.newDocumentBuilder().build(new StreamSource(new ByteArrayInputStream(source), baseUri));
  }

  private String run() throws SaxonApiException {
    StringWriter result = new StringWriter();
    if (query != null) {
      XQueryEvaluator evaluator = query.load();
      evaluator.setContextItem(parsed == null ? parse() : parsed);
      evaluator.run(processor.newSerializer(result));
      return result.toString();
    }
    XsltTransformer transformer = executable.load();
    transformer.setMessageListener((content, terminate, locator) -> {});
    transformer.setSource(new StreamSource(new ByteArrayInputStream(source), baseUri));
    transformer.setDestination(processor.newSerializer(result));
    transformer.transform();
    return result.toString();
  }

  private double time(double duration) throws SaxonApiException {
    List<Long> times = new ArrayList<>();
    long deadline = System.nanoTime() + (long) (duration * 1e6);
    do {
      long start = System.nanoTime();
      run();
      times.add(System.nanoTime() - start);
    } while (System.nanoTime() < deadline);
    Collections.sort(times);
    return (times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2e6;
  }
}
