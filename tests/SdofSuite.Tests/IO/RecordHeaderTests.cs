using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.IO;

/// <summary>What the headers of providers and programs say of units, steps, directions and depths. Every file here is synthetic.</summary>
public sealed class RecordHeaderTests : IDisposable
{
    private const int Count = 240;
    private const double Step = 0.01;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cosmos-unit/rec.V1C", null)]
    [InlineData("chile-v1/rec.v1", null)]
    [InlineData("india/rec.ew", null)]
    [InlineData("stated-unit/csn.txt", null)]
    [InlineData("stated-unit/shake.acc", null)]
    [InlineData("mixed-separators/export.txt", null)]
    [InlineData("count-and-step/eqsig.txt", "m/s2")]
    [InlineData("count-and-step/deepsoil.txt", "g")]
    [InlineData("count-and-step/two-lines.txt", "gal")]
    [InlineData("other-language/registro.csv", "gal")]
    public void AFileOfOneChannelGivesTheRecordAndRefusesAnotherStep(string name, string? units)
    {
        var inputs = new Inputs();
        RecordChannel channel = Assert.Single(RecordFile.ReadAll(inputs, Repository.Case(name), new RecordOptions(units)));
        Assert.Equal((300, 0.01, name.Contains("csn")), (channel.Motion.Count, channel.Motion.TimeStep, channel.Vertical));

        // The coarsest of the files prints ten-thousandths of g.
        Close.Relative(1, channel.Motion.Pga(), 1e-3);
        Assert.Empty(inputs.Warnings);
        Sdof.Run("record", Repository.Case(name), "--units", units ?? "g", "--dt", "0.02").AssertRefused("says");
    }

    [Theory]
    [InlineData("taiwan/station.dat", "U N E", 0, 0.4, 1.0, 1.5)]
    [InlineData("mexico/REC3001.021", "V N90E N00E", 0, 0.4, 1.0, 1.5)]
    [InlineData("stated-unit/afad.txt", "N-S E-W U-D", 2, 1.0, 1.5, 0.4)]
    public void AFileOfThreeChannelsGivesTheirUnitAndDirections(string name, string names, int vertical, params double[] peaks)
    {
        var inputs = new Inputs();
        IReadOnlyList<RecordChannel> channels = RecordFile.ReadAll(inputs, Repository.Case(name), new RecordOptions());
        Assert.Equal(names.Split(' '), channels.Select(channel => channel.Name));
        Assert.Equal([vertical == 0, false, vertical == 2], channels.Select(channel => channel.Vertical));
        Close.Series(peaks, [.. channels.Select(channel => channel.Motion.Pga())], 1e-3);
        Assert.Empty(inputs.Warnings);
        Sdof.Run("record", Repository.Case(name), "--units", "mg").AssertRefused("--units says mg");
    }

    [Theory]
    [InlineData("#SampleRate(Hz): 100\n#AmplitudeUnit:  gal. DCoffset(corr)\n", 0.01)]
    [InlineData("# Tasa de muestreo: 100.0 muestras/seg\n# Numero total de muestras: 240\n# Unidades: cm/seg/seg\n", 0.01)]
    [InlineData("Abtastrate: 100 Hz\nEinheit: m/s²\n", 1)]
    [InlineData("Pas de temps : 0,01 s\nUnité : mm/s2\n", 0.001)]
    [InlineData("SAMPLING RATE= 100Hz\nUNIT  = gal(cm/s/s)\n", 0.01)]
    [InlineData("Sampling rate: 0.01 s\nUnits: gals\n", 0.01)]
    [InlineData("dt,0.01\nunits,mg\n", 0.00980665)]
    [InlineData("dt=0.01\nacc: m/s2\n", 1)]
    [InlineData("240 samples, 100 sps\nAceleración en cm/s2\n", 0.01)]
    [InlineData("Sampling Rate  100. Hz\nMax. Acceleration  -0.992 cm/sec**2\n\n", 0.01)]
    [InlineData("PGA (g): 0.99\n240\t0.01\n", 9.80665)]
    [InlineData("PGA = 0.00101 g (0.99 cm/s2) at 1.19 s\ndt = 0.01\n", 0.01)]
    [InlineData("units: g\n0.01 240\n", 9.80665)]
    [InlineData("units: g\n240,0.01\n", 9.80665)]
    [InlineData("units: g\n0.01\n240\n", 9.80665)]
    [InlineData("units: g, dt = 0.01\n240\n", 9.80665)]
    public void AHeaderGivesTheUnitAndTheStepInManySpellings(string header, double unit)
    {
        (IReadOnlyList<RecordChannel> channels, List<string> warnings) = Read(header + Rows(i => [Wave(i)]), new RecordOptions());
        Assert.Equal(Step, Assert.Single(channels).Motion.TimeStep, 1e-12);
        Close.Series([.. Enumerable.Range(0, Count).Select(i => unit * Wave(i))], channels[0].Motion.Values, 1e-5);
        Assert.Empty(warnings);
    }

    [Fact]
    public void APeaksUnitIsNotTakenForTheSamplesUnlessThePeakIsTheirs()
    {
        string text = "PGA (g): 0.101 at 0.99 s\ndt = 0.01\n" + Rows(i => [Wave(i)]);
        Assert.Contains("does not state its units", Assert.Throws<InputException>(() => Read(text, new RecordOptions())).Message, StringComparison.Ordinal);
        Assert.Empty(Read(text, new RecordOptions("m/s2")).Warnings);
        Assert.Contains("gives a peak of 0.101 g", Assert.Single(Read(text, new RecordOptions("gal")).Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("300 0.01\n", "gives 300 samples, but the file holds 240")]
    [InlineData("300\n0.01\n", "gives 300 samples, but the file holds 240")]
    [InlineData("name\n200 0.0100\n", "gives 200 samples, but the file holds 240")]
    public void ABareCountThatIsWrongIsRefusedForThat(string header, string cause) =>
        Sdof.Run("record", scratch.Write("record.txt", header + Rows(i => [Wave(i)])), "--units", "g", "--dt", "0.01").AssertRefused(cause);

    [Fact]
    public void ZerosThatFillTheLastLinesBeyondTheCountAreDropped()
    {
        double[] padded = [.. Enumerable.Range(0, Count).Select(i => Wave(i)), .. new double[8]];
        string text = "\"Total No. of Points :\",240,\"@ DT =\",.01\n" + SampleRecords.Block(padded, 8, 10, "F6");
        Assert.Equal(Count, Read(text, new RecordOptions("g")).Channels.Single().Motion.Count);
    }

    [Theory]
    [InlineData("#DataSequence: Time N(+); E(+); U(+)\n", 2)]
    [InlineData("# Components: Z, N, E\n", 0)]
    [InlineData("# EW UD NS\n", 1)]
    [InlineData("time N U E\n", 1)]
    [InlineData("time L V T\n", 1)]
    [InlineData("時刻 南北 東西 上下\n", 2)]
    [InlineData("", -1)]
    [InlineData("time acc1 acc2 acc3\n", -1)]
    public void TheVerticalOfThreeChannelsIsFoundOrTheDoubtIsNamed(string header, int vertical)
    {
        (IReadOnlyList<RecordChannel> channels, List<string> warnings) =
            Read(header + Rows(i => [i * Step, Wave(i), Wave(i, 3), Wave(i, 5)]), new RecordOptions("gal"));
        Assert.Equal([vertical == 0, vertical == 1, vertical == 2], channels.Select(channel => channel.Vertical));
        Assert.Equal(vertical < 0 ? 1 : 0, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains("usually the vertical", warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Direction         Vert. (Up positive)", true)]
    [InlineData("Direction         N-S (N positive)", false)]
    [InlineData("# Estacion: X01 Componente: HLZ", true)]
    [InlineData("\"Invented\",\"Nowhere\",\"UP\"", true)]
    [InlineData("Station: Vertical Drive", false)]
    public void AHeaderGivesTheDirectionOfOneChannel(string line, bool vertical) =>
        Assert.Equal(vertical, Read($"{line}\ndt = 0.01\n{Rows(i => [Wave(i)])}", new RecordOptions("g")).Channels.Single().Vertical);

    [Theory]
    [InlineData("Sensor depth (m): 103", true, 103.0)]
    [InlineData("SENSOR_DEPTH_M: 0.0", false, 0.0)]
    [InlineData("Chan 4: 90 Deg   Location: 100 ft depth", true, 30.48)]
    [InlineData("Location: downhole", true, null)]
    [InlineData("Location: borehole array, surface", false, null)]
    [InlineData("#Depth(km): 10.0", null, null)]
    [InlineData("Location: 24.1 N, 121.7 E, depth 10 km", null, null)]
    [InlineData("Location: Basement NW corner", null, null)]
    public void AHeaderGivesTheDepthOfItsSensorAndNotThatOfTheEarthquake(string line, bool? inBorehole, double? depth) =>
        Assert.Equal(inBorehole is bool below ? new Sensor(below, depth) : null, Sensor.In([line]));

    [Theory]
    [InlineData("", 1, 1)]
    [InlineData("aika kiihtyvyys nopeus siirtymä\n", 1, 1)]
    [InlineData("aika kiihtyvyys nopeus siirtymä\n", 980.665, 980.665)]
    [InlineData("", 100, 1000)]
    public void ColumnsThatAreIntegralsOfAnotherAreNoChannels(string headings, double velocityUnit, double displacementUnit)
    {
        // The displacement is sin⁴ of a slow angle; the others are its derivatives.
        const double Rate = 9;
        static double Sine(int i) => Math.Sin(Rate * i * Step);
        static double Cosine(int i) => Math.Cos(Rate * i * Step);
        double Acceleration(int i) => 0.002 * Rate * Rate * (12 * Math.Pow(Sine(i) * Cosine(i), 2) - 4 * Math.Pow(Sine(i), 4));
        double Velocity(int i) => velocityUnit * 0.002 * Rate * 4 * Math.Pow(Sine(i), 3) * Cosine(i);
        double Displacement(int i) => displacementUnit * 0.002 * Math.Pow(Sine(i), 4);
        string[] texts =
        [
            headings + Rows(i => [i * Step, Acceleration(i), Velocity(i), Displacement(i)]),
            Rows(i => [i * Step, Displacement(i), Velocity(i), Acceleration(i)]),
            Rows(i => [i * Step, Acceleration(i), Displacement(i)]),
        ];
        Assert.All(texts, text => Close.Series(
            [.. Enumerable.Range(0, Count).Select(Acceleration)], Read(text, new RecordOptions("m/s2")).Channels.Single().Motion.Values, 1e-5));
    }

    [Theory]
    [InlineData("Zeit Beschleunigung Geschwindigkeit Verschiebung")]
    [InlineData("Temps Accélération Vitesse Déplacement")]
    [InlineData("Tempo Accelerazione Velocità Spostamento")]
    [InlineData("Zaman İvme Hız Yerdeğiştirme")]
    [InlineData("时间 加速度 速度 位移")]
    [InlineData("Время Ускорение Скорость Перемещение")]
    public void VelocityAndDisplacementAreToldByTheirHeadingsInOtherLanguages(string headings) => Assert.Equal(
        headings.Split(' ')[1],
        Read($"{headings}\n{Rows(i => [i * Step, Wave(i), Wave(i, 3), Wave(i, 5)])}", new RecordOptions("gal")).Channels.Single().Name);

    [Fact]
    public void HeadingsInAnotherLanguageCountEvenAboveAnEmptyColumn()
    {
        string rows = Rows(i => [i * Step, Wave(i), Wave(i, 3)]).Replace(' ', ';');
        Assert.Single(Read($"Tiempo;Aceleracion;Velocidad;Desplazamiento\n{rows}", new RecordOptions("gal")).Channels);
    }

    [Fact]
    public void AStatedUnitThatIsNotKnownIsNamed() => Assert.Contains(
        "'cuentas'", Assert.Single(Read($"# Unidades: cuentas\n{Rows(i => [Wave(i)])}", new RecordOptions("gal", Step)).Warnings), StringComparison.Ordinal);

    [Fact]
    public void TheTwoComponentsOfACircularMotionAreBothChannels()
    {
        // At 10 rad/s each is ten times the other's integral, as a velocity in mm/s is of an acceleration in cm/s2.
        string text = Rows(i => [i * Step, Math.Cos(10 * i * Step), Math.Sin(10 * i * Step)]);
        Assert.Equal(2, Read(text, new RecordOptions("gal")).Channels.Count);
    }

    [Theory]
    [InlineData("12 7 1999\n3 4 5 6 7\n0.5 0.25\n")]
    [InlineData("Origin Time 1\nLat. 2\n9 9 9\n")]
    [InlineData("\"unclosed\n\n17\n")]
    public void AnyPlainRecordIsReadBySayingHowManyLinesToSkip(string header)
    {
        string path = scratch.Write("record.txt", header + Rows(i => [Wave(i)]));
        JsonNode channel = Sdof.Json("record", path, "--skip-lines", "3", "--units", "m/s2", "--dt", "0.01")["channels"]![0]!;
        Assert.Equal(Count, channel.Number("samples"));
        Assert.Equal(Enumerable.Range(0, Count).Max(i => Math.Abs(Wave(i))), channel.Number("pga"), 1e-6);
        Sdof.Run("record", path, "--skip-lines", "500", "--units", "g").AssertRefused("has only 243 lines");
    }

    [Fact]
    public void SkippedLinesStillRefuseAFlagThatContradictsThem() =>
        Sdof.Run("record", Repository.Case("count-and-step/eqsig.txt"), "--skip-lines", "2", "--units", "m/s2", "--dt", "0.02").AssertRefused("--dt says 0.02");

    [Fact]
    public void BinaryFormatsAreNamedWithTheWayToConvertThem()
    {
        Sdof.Run("record", Repository.Case("mexico/binary.sac")).AssertRefused("binary SAC", "ObsPy");
        Sdof.Run("record", scratch.Write("record.dat", [.. "000001D STA  00HNZXX"u8, .. new byte[492]])).AssertRefused("miniSEED", "ObsPy");
        using var study = new StudyFolder();
        study.Try($"motions.records={Repository.Case("mexico/binary.sac")}").AssertRefused("binary SAC");
    }

    [Theory]
    [InlineData("chile-v1/rec.v1", "  0.100  0.011", "  0.104  0.011", "uneven times")]
    [InlineData("chile-v1/rec.v1", "POINTS =    300", "POINTS =    400", "holds 300")]
    [InlineData("mexico/REC3001.021", "UNIDADES", "NUM. TOTAL DE MUESTRAS, C1-C6 : /400/400/400\nUNIDADES", "holds 300")]
    [InlineData("mexico/REC3001.021", "     0.039     0.053     0.102", "     0.039     0.053", "line 16")]
    [InlineData("india/rec.ew", "Acceleration data in cm/sec**2", "Velocity data in cm/sec", "Use the acceleration record")]
    public void ADamagedFileIsRefusedForItsCause(string name, string sound, string damaged, string cause) =>
        Sdof.Run("record", scratch.Write("record", File.ReadAllText(Repository.Case(name)).Replace(sound, damaged))).AssertRefused(cause);

    [Fact]
    public void AFileThatIsShorterThanItsStatedDurationIsReported()
    {
        string half = string.Join('\n', File.ReadLines(Repository.Case("india/rec.ew")).SkipLast(150)) + "\n";
        Assert.Contains(Read(half, new RecordOptions()).Warnings, warning => warning.Contains("duration of 3 s, but the samples cover 1.5 s"));
    }

    [Fact]
    public void AnAt2FileHasOneSpaceBeforeItsStepAsOpenSeesNeeds() =>
        Assert.Contains(", DT= 0.0050 SEC\n", Sdof.Succeed("convert", Repository.SampleMotion, "--to", "at2").Output, StringComparison.Ordinal);

    /// <summary>Whole cycles under a half-sine, with a peak just below 1.</summary>
    private static double Wave(int sample, int cyclesPerSecond = 4) =>
        Math.Sin(Math.PI * sample / Count) * Math.Sin(2 * Math.PI * cyclesPerSecond * sample * Step);

    private static string Rows(Func<int, double[]> row) =>
        string.Concat(Enumerable.Range(0, Count).Select(i => string.Join(' ', row(i).Select(value => Invariant($"{value:F6}"))) + "\n"));

    private (IReadOnlyList<RecordChannel> Channels, List<string> Warnings) Read(string text, RecordOptions options)
    {
        var inputs = new Inputs();
        return (RecordFile.ReadAll(inputs, scratch.Write("record.txt", text), options), inputs.Warnings);
    }
}
