namespace LocoCtrl.Sim.Input;

/// <summary>Lets a section be written as a list, which fills the named property, or as one word, which stands for no keys.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShortFormsAttribute(string listProperty, string word) : Attribute
{
    public string ListProperty => listProperty;

    public string Word => word;
}
