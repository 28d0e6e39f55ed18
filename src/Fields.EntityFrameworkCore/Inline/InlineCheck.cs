using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds what a description wants inline that cannot be edited there, or not safely.</summary>
internal static class InlineCheck
{
    // A parent's form never runs the children's controller, so it would pass these by.
    private static readonly (string Member, string Instead)[] Overrides =
        [("OnSavingAsync", "BeforeSave"), ("Candidates", "Candidates"), ("NewEntity", "Initialize")];

    private static readonly (string Member, string Instead)[] Posts =
        [("Save", "Require and BeforeSave"), ("Update", "Require and BeforeSave"), ("Delete", "Require, BeforeDelete and SoftDelete")];

    public static IEnumerable<string> Mistakes(Description description, IEntityType type, IEnumerable<Scaffold> scaffolds)
    {
        var valid = Association.Of(type).Where(association => association.Kind == AssociationKind.OneToMany).ToList();
        foreach (var name in description.Inlines)
        {
            var start = $"{description.Source.Name} gives Inline of {type.ClrType.Name} '{name}'";
            if (valid.Find(association => association.Name == name)?.Target.ClrType is not { } child)
            {
                yield return $"{start}, and it takes only a one-to-many association: for a many-to-many one, the collection of its join rows."
                    + DescriptionCheck.Nearest(name, valid.Select(association => association.Name));
                continue;
            }

            if (!child.IsAbstract && Members.TryCreate(child, out _) is null)
            {
                yield return $"{start}, but {child.Name} cannot be created from blank values. Give it a constructor with no parameters, which may be private.";
            }

            foreach (var scaffold in scaffolds.Where(each => each.Entity.IsAssignableFrom(child) || child.IsAssignableFrom(each.Entity)))
            {
                foreach (var (member, instead) in Overrides.Where(each => scaffold.Overrides(each.Member)).Concat(Posts.Where(each => scaffold.OverridesAction(each.Member))))
                {
                    yield return $"{start}, but {scaffold.Controller.Name} overrides {member}, which inline rows would pass by. "
                        + $"Use {instead} in a description of {child.Name}.";
                }
            }
        }
    }
}
