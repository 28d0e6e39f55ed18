using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds the methods and fields that a method's compiled code uses.</summary>
internal static class MethodCode
{
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    /// <summary>Each use, with whether it is certainly of the method's own <c>this</c>. An iterator uses the method that holds its body.</summary>
    public static IEnumerable<(MemberInfo Member, bool IsOfThis)> Uses(MethodBase method)
    {
        var machine = method.GetCustomAttribute<StateMachineAttribute>()?.StateMachineType;
        if (machine?.GetMethod(nameof(IAsyncStateMachine.MoveNext), BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic) is { } body)
        {
            yield return (body, false);
        }

        var bytes = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var (position, previous) = (0, OpCodes.Nop);
        while (position < bytes.Length)
        {
            var code = Codes[bytes[position] == 0xFE ? unchecked((short)(0xFE00 | bytes[position + 1])) : bytes[position]];
            position += code.Size;
            if (code.OperandType is OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineTok && code != OpCodes.Stfld)
            {
                var member = method.Module.ResolveMember(
                    BitConverter.ToInt32(bytes, position), method.DeclaringType?.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null)!;
                var takesOnlyThis = member is FieldInfo { IsStatic: false } || (member is MethodInfo { IsStatic: false } called && called.GetParameters().Length == 0);
                yield return (member, previous == OpCodes.Ldarg_0 && !method.IsStatic && takesOnlyThis && code.OperandType != OperandType.InlineTok);
            }

            position += OperandSize(code, bytes, position);
            previous = code;
        }
    }

    private static int OperandSize(OpCode code, byte[] bytes, int position) => code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(bytes, position)),
        _ => 4,
    };
}
