using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Dynamics;

/// <summary>An oscillator at one instant. Motion is relative to the ground; energies are in J, summed from the start.</summary>
public readonly record struct OscillatorState
{
    /// <summary>In s.</summary>
    public double Time { get; internal init; }

    /// <summary>In m/s².</summary>
    public double GroundAcceleration { get; internal init; }

    /// <summary>In m.</summary>
    public double Displacement { get; internal init; }

    /// <summary>In m/s.</summary>
    public double Velocity { get; internal init; }

    /// <summary>In the spring, in N.</summary>
    public double Force { get; internal init; }

    /// <summary>The work of the effective load -m a_ground.</summary>
    public double InputEnergy { get; internal init; }

    /// <summary>Of the relative motion.</summary>
    public double KineticEnergy { get; internal init; }

    /// <summary>Lost in the dashpot.</summary>
    public double DampingEnergy { get; internal init; }

    /// <summary>Lost at impacts.</summary>
    public double ImpactEnergy { get; internal init; }

    /// <summary>Done on the spring: hysteretic plus recoverable.</summary>
    public double SpringWork { get; internal init; }

    /// <summary>Done by the gravity load through P-delta. It adds to the input energy.</summary>
    public double GravityWork { get; internal init; }
}

/// <summary>A response with the evidence behind it.</summary>
public sealed class DetailedResponse
{
    internal const int MostHistorySteps = 20_000_000;

    private const int MostOutlineSteps = 500_000;

    private readonly Oscillator oscillator;
    private readonly Accelerogram motion;
    private readonly NewmarkOptions options;
    private readonly Integration integration;
    private readonly StepCounter counter;
    private readonly List<OscillatorState>? history;
    private readonly long stepsPerKeptState;
    private double peakDisplacement;
    private double largestInput;
    private double largestImbalance;
    private double dampingCoefficient;
    private double dampingForce;
    private double velocityJumps;
    private long steps;

    internal DetailedResponse(Oscillator oscillator, Accelerogram motion, NewmarkOptions options, HistoryDetail detail, Action<long>? progress = null)
    {
        this.oscillator = oscillator;
        this.motion = motion;
        this.options = options;
        counter = new StepCounter(progress);
        integration = new Integration(oscillator, motion.TimeStep, options);
        dampingCoefficient = integration.DampingCoefficient;
        long planned = (motion.Count - 1L) * Substeps;
        Require.That(
            detail != HistoryDetail.EveryStep || planned <= MostHistorySteps,
            $"A history of {planned} steps is over the limit of {MostHistorySteps}. Use fewer substeps.");
        stepsPerKeptState = detail == HistoryDetail.Outline ? planned / MostOutlineSteps + 1 : 1;
        Final = new OscillatorState { GroundAcceleration = motion.Samples[0] };
        history = detail == HistoryDetail.None ? null : new List<OscillatorState>((int)(planned / stepsPerKeptState) + 1) { Final };
        Response = ScalarKernel.Run(integration, motion, new Recorder(this));
        TimeOfPeak = Response.PeakDisplacement > peakDisplacement ? Response.Steps * integration.StepLength : TimeOfPeak;
    }

    /// <summary>The same as <see cref="Newmark.Analyze"/> gives.</summary>
    public Response Response { get; }

    /// <summary>Steps per sample of the motion.</summary>
    public int Substeps => integration.Substeps;

    /// <summary>When the peak displacement was reached, in s.</summary>
    public double TimeOfPeak { get; private set; }

    /// <summary>The largest magnitude of the spring's force, in N.</summary>
    public double PeakForce { get; private set; }

    /// <summary>The state after the last completed step.</summary>
    public OscillatorState Final { get; private set; }

    /// <summary>The largest gap between the input energy, with the gravity work, and its uses, over the largest input energy.</summary>
    public double EnergyError => largestInput > 0 ? largestImbalance / largestInput : 0;

    /// <summary>The state at time zero and after every completed step; empty unless it was asked for.</summary>
    public IReadOnlyList<OscillatorState> History => history ?? [];

    /// <summary>The same analysis with its <see cref="History"/>, run again if that was not kept.</summary>
    public DetailedResponse WithHistory() => history is null ? new(oscillator, motion, options, HistoryDetail.EveryStep) : this;

    private void Record(double ground, double displacement, double velocity)
    {
        OscillatorState before = Final;
        double travel = displacement - before.Displacement, force = integration.ForceAt(displacement);
        double beforeImpact = velocity - (integration.VelocityJumps - velocityJumps);
        velocityJumps = integration.VelocityJumps;
        Final = new OscillatorState
        {
            Time = ++steps * integration.StepLength,
            GroundAcceleration = ground,
            Displacement = displacement,
            Velocity = velocity,
            Force = force,
            InputEnergy = before.InputEnergy - oscillator.Mass * (before.GroundAcceleration + ground) / 2 * travel,
            KineticEnergy = oscillator.Mass * velocity * velocity / 2,
            DampingEnergy = before.DampingEnergy + (dampingForce + dampingCoefficient * beforeImpact) / 2 * travel,
            ImpactEnergy = before.ImpactEnergy + oscillator.Mass * (beforeImpact * beforeImpact - velocity * velocity) / 2,
            SpringWork = before.SpringWork + (before.Force + force) / 2 * travel,
            GravityWork = oscillator.GeometricStiffness * displacement * displacement / 2,
        };
        (dampingForce, dampingCoefficient) = (dampingCoefficient * beforeImpact, integration.DampingCoefficient);
        if (history is not null && steps % stepsPerKeptState == 0)
        {
            history.Add(Final);
        }

        counter.Count();
        PeakForce = Math.Max(PeakForce, Math.Abs(force));
        largestInput = Math.Max(largestInput, Final.InputEnergy);
        double imbalance = Final.InputEnergy + Final.GravityWork - Final.KineticEnergy - Final.DampingEnergy - Final.ImpactEnergy - Final.SpringWork;
        largestImbalance = Math.Max(largestImbalance, Math.Abs(imbalance));
        if (Math.Abs(displacement) > peakDisplacement)
        {
            (peakDisplacement, TimeOfPeak) = (Math.Abs(displacement), Final.Time);
        }
    }

    private readonly struct Recorder(DetailedResponse owner) : IStepObserver
    {
        public void Observe(double ground, double displacement, double drift, double kick) =>
            owner.Record(ground, displacement, (drift + kick / 2) / owner.integration.StepLength);
    }
}
