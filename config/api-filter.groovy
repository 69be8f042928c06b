// Leaves japicmp only what a program may have used. scripts/check-api runs it from the project's root.
import java.lang.reflect.Modifier
import javassist.CtMember

def promised = new File('config/promised.txt').readLines() as Set
// A member is internal if it says so, or if only a program that names an internal type can use it.
def internal = { old ->
  old.present && (old.get().hasAnnotation('org.apiguardian.api.API') ||
      old.get() instanceof CtMember && old.get().signature.findAll('io/rfprint/[\\w/]+')
          .any { name -> !promised.contains(name.replace('/', '.')) })
}

jApiClasses.removeIf { type ->
  !promised.contains(type.fullyQualifiedName.tokenize('$').first()) || internal(type.oldClass)
}
jApiClasses.each { type ->
  type.methods.removeIf { method -> internal(method.oldMethod) }
  type.constructors.removeIf { constructor -> internal(constructor.oldConstructor) }
  type.fields.removeIf { field -> internal(field.oldFieldOptional) }
  // japicmp also reports changes to a method that was private, or private to its package, in the
  // release and is public now. No program could call it, so it counts as new.
  type.methods.removeIf { method ->
    method.oldMethod.present && !(method.oldMethod.get().modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) &&
        !(method.newMethod.present && Modifier.isAbstract(method.newMethod.get().modifiers))
  }
  // No program may name an internal superclass, so it may be renamed or replaced.
  def superclass = type.superclass.oldSuperclassName.orElse('')
  if (superclass.startsWith('io.rfprint.') && !promised.contains(superclass)) {
    type.superclass.compatibilityChanges.removeIf { change -> change.type.name() == 'SUPERCLASS_REMOVED' }
  }
  // No program can implement an interface that was sealed, so a new method, its own or an
  // inherited one, breaks none.
  if (type.oldClass.present && type.oldClass.get().isInterface() &&
      type.oldClass.get().getAttribute('PermittedSubclasses') != null) {
    type.methods.removeIf { method -> !method.oldMethod.present }
    type.compatibilityChanges.removeIf { change -> change.type.name() == 'METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE' }
  }
}
return jApiClasses
