using System.Xml;
using System.Xml.Linq;

namespace SdofSuite.IO.Exports;

/// <summary>An XML file, with errors that name the line of an element. Elements are found by their local names.</summary>
internal sealed class XmlFile
{
    /// <summary>NRML goes six deep. Building a tree takes a time that grows with the square of its depth.</summary>
    public const int DeepestNesting = 64;

    /// <summary>Elements, attributes and runs of text, each of which takes up to about 200 bytes.</summary>
    public const int MostNodes = 4_000_000;

    public const int MostAttributes = 10_000;

    private readonly TextFile file;

    public XmlFile(TextFile file)
    {
        this.file = file;
        try
        {
            CheckSize();
            using XmlReader reader = Open();
            Root = XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            throw new InputException(file.Place(Math.Max(1, fault.LineNumber)), $"this is not valid XML. {fault.Message}");
        }
    }

    public XElement Root { get; }

    public static bool Fits(TextFile file) => file.Text.AsSpan().TrimStart().StartsWith('<');

    public static IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements().Where(child => child.Name.LocalName == name);

    public static string[] Words(XElement element) => element.Value.Split([' ', '\t', '\n', ','], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Empty if the element has no such attribute.</summary>
    public static string Optional(XElement element, string attribute) => element.Attribute(attribute)?.Value.Trim() ?? "";

    public XElement Child(XElement parent, string name) =>
        Children(parent, name).FirstOrDefault() ?? throw Error(parent, $"<{parent.Name.LocalName}> holds no <{name}>. Add it.");

    public string Attribute(XElement element, string name) =>
        Optional(element, name) is { Length: > 0 } value ? value : throw Error(element, $"<{element.Name.LocalName}> has no {name}. Add it.");

    public double Number(XElement element, string text) =>
        Numbers.TryParse(text, out double value) && value >= 0
            ? value
            : throw Error(element, $"{Names.Quote(text)} is not a number of 0 or more. Correct it.");

    /// <summary>An element's probabilities, one for each of <paramref name="count"/> levels.</summary>
    public double[] Probabilities(XElement element, int count)
    {
        double[] values = [.. Words(element).Select(word => Number(element, word))];
        return values.Length == count && values.All(value => value <= 1)
            ? values
            : throw Error(element, $"found {values.Length} values, but there must be {count}, one for each level, from 0 to 1. Correct them.");
    }

    public string Place(XElement element) => file.Place(((IXmlLineInfo)element).LineNumber);

    public InputException Error(XElement element, string problem) => new(Place(element), problem);

    private XmlReader Open() =>
        XmlReader.Create(new StringReader(file.Text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true });

    /// <summary>By their equals signs, since the parser itself takes a time that grows with the square of one element's attributes.</summary>
    private int CountAttributes()
    {
        int total = 0, sinceTag = 0;
        ReadOnlySpan<char> rest = file.Text;
        while (rest.IndexOf('=') is >= 0 and int sign && total <= MostNodes)
        {
            sinceTag = rest[..sign].Contains('<') ? 1 : sinceTag + 1;
            if (sinceTag > MostAttributes)
            {
                throw Limits.Exceeded(file.Name, "attributes in one XML element", MostAttributes);
            }

            total++;
            rest = rest[(sign + 1)..];
        }

        return total;
    }

    private void CheckSize()
    {
        int nodes = CountAttributes();
        using XmlReader reader = Open();
        while (nodes <= MostNodes && reader.Read())
        {
            nodes += reader.NodeType == XmlNodeType.EndElement ? 0 : 1;
            if (reader.NodeType == XmlNodeType.Element && reader.Depth >= DeepestNesting)
            {
                throw new InputException(
                    file.Place(((IXmlLineInfo)reader).LineNumber),
                    $"the XML is nested deeper than the limit of {DeepestNesting} elements. Check that this is the right file.");
            }
        }

        if (nodes > MostNodes)
        {
            throw Limits.Exceeded(file.Name, "XML elements, attributes and texts", MostNodes);
        }
    }
}
