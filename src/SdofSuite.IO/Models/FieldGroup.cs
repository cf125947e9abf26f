namespace SdofSuite.IO.Models;

/// <summary>A key that groups some numbers, as in pinching = { x = 0.6, y = 0.25 } or, in the order of its fields, pinching = [0.6, 0.25].</summary>
internal sealed record FieldGroup : Key
{
    public FieldGroup(string name, string hint, params Key[] fields) : base(name, ValueForm.AnyTable, hint)
    {
        Fields = new KeyTable(() => fields.Select(field => field with { Hint = hint, Form = ValueForm.Number })) { TakesDistributions = true };
        Form = ValueForm.AnyOf(ValueForm.Table(Fields), ValueForm.ListOf(ValueForm.Number)) with { Words = () => $"`{{ {string.Join(", ", Fields.Names)} }}`" };
    }

    public KeyTable Fields { get; }

    /// <summary>None for a key that is not a group.</summary>
    public static string[] NamesIn(Key key) => (key as FieldGroup)?.Fields.Names ?? [];
}
