package io.minlp.internal.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.ENUMS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.minlp.ConvexFunction;
import io.minlp.ModelFormatException;
import io.minlp.Solver;
import io.minlp.internal.answer.SolveRecorder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Maven orders the modules. These rules order the packages, and guard the API. */
class ArchitectureTest {
    private static final String TESTS = ArchitectureTest.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains(TESTS) && !location.contains("/shaded/"))
            .importPackages("io.minlp");

    private static List<JavaClass> api() {
        return PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("io.minlp"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
    }

    @Test
    void theApiGrowsOnlyOnPurpose() {
        assertThat(api())
                .extracting(JavaClass::getSimpleName)
                .containsExactlyInAnyOrder(
                        "Algorithm",
                        "Candidate",
                        "Conflict",
                        "Constraint",
                        "ConvexFunction",
                        "Convexity",
                        "Expression",
                        "Expressions",
                        "LeastRelaxation",
                        "Model",
                        "ModelFormatException",
                        "Options",
                        "Parameter",
                        "PreparedSolver",
                        "Progress",
                        "Result",
                        "RhoRule",
                        "Solver",
                        "Status",
                        "Variable");
    }

    @Test
    void theApiShowsNoInternalType() {
        for (JavaClass type : api()) {
            assertThat(type.getAllClassesSelfIsAssignableTo()).noneMatch(resideInAPackage("io.minlp.internal.."));
            for (JavaMember member : type.getMembers()) {
                if (!Collections.disjoint(member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED))) {
                    assertThat(member.getAllInvolvedRawTypes())
                            .as(member.getFullName())
                            .noneMatch(resideInAPackage("io.minlp.internal.."));
                }
            }
        }
    }

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching("io.minlp.internal.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** The API's package calls the rest, so it would close a cycle, but for these types, which call nothing. */
    @Test
    void belowTheCommandLineOnlyTheLeavesOfTheApiAreKnown() {
        DescribedPredicate<JavaClass> leaf = resideInAPackage("io.minlp")
                .and(ENUMS.or(belongToAnyOf(ConvexFunction.class, ModelFormatException.class)))
                .onResultOf(JavaClass::getBaseComponentType);
        noClasses()
                .that(leaf)
                .should()
                .dependOnClassesThat(resideInAPackage("io.minlp..").and(not(leaf)))
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages("io.minlp", "..internal.cli..")
                // It turns Options into Settings for both the API and the command line.
                .and(not(equivalentTo(SolveRecorder.class)))
                .should()
                .dependOnClassesThat(resideInAPackage("io.minlp").and(not(leaf)))
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.cli..")
                .should()
                .dependOnClassesThat(resideInAPackage("..internal.cli.."))
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .filteredOn(each -> !each.isAnnotatedWith(NullMarked.class))
                .isEmpty();
    }

    @Test
    void onlyTheApiTakesABooleanSupplier() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.minlp")
                .should()
                .dependOnClassesThat(belongToAnyOf(BooleanSupplier.class))
                .check(PRODUCT);
    }

    @Test
    void testsCheckTheAssertionsOfTheProduct() {
        assertThat(Solver.class.desiredAssertionStatus()).isTrue();
    }

    @Test
    void solvingKnowsNothingOfFilesOrPresentation() {
        String[] outer = {
            "io.minlp",
            "..internal.cli..",
            "..internal.report..",
            "..internal.iis..",
            "..internal.answer..",
            "..internal.format.."
        };
        noClasses()
                .that()
                .resideOutsideOfPackages(outer)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Arrays.copyOfRange(outer, 1, outer.length))
                .check(PRODUCT);
    }

    @Test
    void formatsKnowNothingOfSolving() {
        noClasses()
                .that()
                .resideInAPackage("..internal.format..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..internal.pipeline..",
                        "..internal.solve..",
                        "..internal.context..",
                        "..internal.convexity..",
                        "..internal.milp..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(PRODUCT);
    }

    @Test
    void nothingStartsAProcessOrLoadsALibrary() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Process.class, ProcessBuilder.class)
                .orShould()
                .callMethod(System.class, "loadLibrary", String.class)
                .orShould()
                .callMethod(System.class, "load", String.class)
                .check(PRODUCT);
    }

    @Test
    void staticFieldsAreFinal() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }
}
