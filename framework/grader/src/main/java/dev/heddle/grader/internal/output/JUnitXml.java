package dev.heddle.grader.internal.output;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A grade as a JUnit report. Lost points are failures, and what is undecided is an error. */
final class JUnitXml {
    private JUnitXml() {}

    static String of(Assignment assignment, Grade grade) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            start(
                    xml,
                    "testsuite",
                    "name",
                    assignment.name() + ", " + grade.name(),
                    "tests",
                    grade.lines().size(),
                    "failures",
                    count(grade, Status.FAILED) + count(grade, Status.BLOCKED),
                    "errors",
                    count(grade, Status.UNDECIDED),
                    "skipped",
                    0,
                    "time",
                    grade.millis() / 1000.0);
            for (Grade.Line line : grade.masked().lines()) {
                xml.writeCharacters("\n  ");
                start(
                        xml,
                        "testcase",
                        "classname",
                        grade.name(),
                        "name",
                        line.item().title(),
                        "time",
                        0);
                if (line.status() != Status.PASSED) {
                    start(
                            xml,
                            line.status() == Status.UNDECIDED ? "error" : "failure",
                            "type",
                            line.status(),
                            "message",
                            line.outcome().summary());
                    xml.writeCharacters(Outcome.printable(Feedback.details(line)));
                    xml.writeEndElement();
                } else if (!line.outcome().caveats().isEmpty()) {
                    start(xml, "system-out");
                    xml.writeCharacters(Feedback.details(line));
                    xml.writeEndElement();
                }
                xml.writeEndElement();
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Writing to a string cannot fail", e);
        }
        return text + "\n";
    }

    private static long count(Grade grade, Status status) {
        return grade.lines().stream().filter(line -> line.status() == status).count();
    }

    /** Takes names and values in turn. */
    private static void start(XMLStreamWriter xml, String element, Object... attributes) throws XMLStreamException {
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i].toString(), Outcome.printable(attributes[i + 1].toString()));
        }
    }
}
