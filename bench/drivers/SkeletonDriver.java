import java.io.File;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XsltTransformer;

/**
 * The ISO skeleton on Saxon-HE, in one process, with the stages joined by trees.
 * Arguments: FOLDER SCHEMA SOURCE REPORT, and then a file for the generated stylesheet if that is wanted.
 */
public class SkeletonDriver {
  public static void main(String[] args) throws SaxonApiException {
    Processor processor = new Processor(false);
    Source stage = new StreamSource(new File(args[1]));
    for (String step : new String[] {"iso_dsdl_include", "iso_abstract_expand", "iso_svrl_for_xslt1"}) {
      XsltTransformer transformer =
          processor.newXsltCompiler().compile(new StreamSource(new File(args[0], step + ".xsl"))).load();
      XdmDestination result = new XdmDestination();
      result.setBaseURI(new File(args[1]).toURI());
      transformer.setSource(stage);
      transformer.setDestination(result);
      transformer.transform();
      stage = result.getXdmNode().asSource();
    }
    if (args.length > 4) {
      processor.newSerializer(new File(args[4])).serializeNode(processor.newDocumentBuilder().build(stage));
    }
    XsltTransformer validator = processor.newXsltCompiler().compile(stage).load();
    validator.setSource(new StreamSource(new File(args[2])));
    validator.setDestination(processor.newSerializer(new File(args[3])));
    validator.transform();
  }
}
