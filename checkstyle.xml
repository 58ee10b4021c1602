<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
		"https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules are about what it cannot mend. -->
<module name="Checker">
	<property name="charset" value="UTF-8"/>
	<module name="NewlineAtEndOfFile"/>
	<module name="FileLength">
		<property name="max" value="450"/>
	</module>
	<module name="TreeWalker">
		<module name="AvoidStarImport"/>
		<module name="RedundantImport"/>
		<module name="UnusedImports"/>
		<module name="UnusedLocalVariable"/>
		<module name="ConstantName">
			<property name="format" value="^([A-Z][A-Z0-9_]*|[a-z][a-zA-Z]*)$"/>
		</module>
		<module name="MemberName"/>
		<module name="MethodName"/>
		<module name="TypeName"/>
		<module name="CovariantEquals"/>
		<module name="DefaultComesLast"/>
		<module name="EmptyCatchBlock"/>
		<module name="EmptyStatement"/>
		<module name="EqualsHashCode"/>
		<module name="FallThrough"/>
		<module name="FinalClass"/>
		<module name="MethodLength">
			<property name="max" value="70"/>
		</module>
		<module name="MissingOverride"/>
		<module name="ModifierOrder"/>
		<module name="MultipleVariableDeclarations"/>
		<module name="NeedBraces"/>
		<module name="NestedIfDepth">
			<property name="max" value="2"/>
		</module>
		<module name="OneTopLevelClass"/>
		<module name="RequireThis">
			<property name="checkMethods" value="false"/>
			<property name="validateOnlyOverlapping" value="false"/>
		</module>
		<module name="SimplifyBooleanExpression"/>
		<module name="SimplifyBooleanReturn"/>
		<module name="StringLiteralEquality"/>
		<module name="TodoComment">
			<property name="format" value="TODO|FIXME"/>
		</module>
	</module>
</module>
