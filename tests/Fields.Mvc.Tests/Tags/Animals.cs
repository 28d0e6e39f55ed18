namespace Fields.Mvc.Tests.Tags;

public class Animal
{
    public int Id { get; set; } = 1;

    public string Name { get; set; } = "Rex";

    public Address Home { get; set; } = new() { Street = "Quay", City = "Cork" };

    public DateOnly DateCreated { get; set; }

    public DateOnly LastUpdated { get; set; }
}

public sealed class Cat : Animal
{
    public int Lives { get; set; } = 9;
}

public sealed class Dog : Animal;

public sealed record Wide(int A = 0, int B = 0, int C = 0, int D = 0, int E = 0, int F = 0, int G = 0, int H = 0, int I = 0);
