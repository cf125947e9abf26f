namespace SdofSuite.IO.Records.Formats;

/// <summary>The Engineering Strong-Motion database and today's ITACA: "KEY: value" lines, then one value on each line.</summary>
internal static class EsmRecord
{
    public static bool Recognises(RecordText text) =>
        text[0].StartsWith("EVENT_NAME:", StringComparison.OrdinalIgnoreCase) || new KeyedHeader(text).LineOf("SAMPLING_INTERVAL_S") >= 0;

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        var header = new KeyedHeader(text);
        string kind = header["DATA_TYPE"].ToUpperInvariant(), unit = header["UNITS"];
        if ((kind != "" && !kind.Contains("ACC", StringComparison.Ordinal)) || kind.Contains("SPECTR", StringComparison.Ordinal))
        {
            throw text.NotAcceleration(header.LineOf("DATA_TYPE"));
        }

        if (RecordHeader.IsVelocityOrLength(unit))
        {
            throw text.NotAcceleration(header.LineOf("UNITS"));
        }

        double step = header.Number("SAMPLING_INTERVAL_S");
        double[] values = text.Samples(header.End, text.End, null, header.Number("NDATA"), header.LineOf("NDATA"));
        string peakKey = $"PGA_{unit}";
        text.CheckPeak(header.LineOf(peakKey), header.Optional(peakKey), values);
        bool unprocessed = header["PROCESSING"].StartsWith("none", StringComparison.OrdinalIgnoreCase);
        Sensor? sensor = header.Optional("SENSOR_DEPTH_M") is > -999 and double depth ? Sensor.At(depth) : null;
        return [new RawChannel(header["STREAM"], values, unit == "" ? null : unit, step) { Uncorrected = unprocessed, Sensor = sensor }];
    }
}
