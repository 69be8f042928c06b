// japicmp also reports changes to a method that was private in the release and is public now.
// No program could call it, so it counts as new.
import java.lang.reflect.Modifier

jApiClasses.each { type ->
  type.methods.removeIf { method ->
    method.oldMethod.present && Modifier.isPrivate(method.oldMethod.get().modifiers) &&
        !(method.newMethod.present && Modifier.isAbstract(method.newMethod.get().modifiers))
  }
  // No program can implement an interface that was sealed, so a new method breaks none.
  if (type.oldClass.present && type.oldClass.get().isInterface() &&
      type.oldClass.get().getAttribute('PermittedSubclasses') != null) {
    type.methods.removeIf { method -> !method.oldMethod.present }
  }
}
return jApiClasses
