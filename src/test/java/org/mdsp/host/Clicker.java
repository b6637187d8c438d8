package org.mdsp.host;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.AWTEvent;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.ItemSelectable;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * Works ImageJ's menus and dialogs from inside its process, as a script of one action a line says,
 * and prints what it sees. With {@code -Dshots=<folder>} it also saves screenshots.
 */
public final class Clicker {
  private static Recorder recorder;

  private Clicker() {}

  /** Called from a macro. The actions start when that has ended, and then ImageJ exits. */
  public static String start(String script) {
    new Thread(
            () -> {
              int status = 0;
              try {
                await("the macro's end", () -> !IJ.isMacro());
                recorder = new Recorder(false);
                for (String line : Files.readAllLines(Path.of(script))) {
                  String[] words = (line + " ").split(" ", 2);
                  act(words[0], words[1].trim());
                }
              } catch (Exception e) {
                e.printStackTrace();
                status = 1;
              }
              System.out.println("log: " + IJ.getLog());
              System.out.flush();
              Runtime.getRuntime().halt(status);
            })
        .start();
    return "";
  }

  private static void act(String action, String argument) throws Exception {
    switch (action) {
      case "menu" -> {
        awaitIdle();
        MenuItem item =
            items(Menus.getImageJMenu("Plugins>MDSP"))
                .filter(i -> i.getLabel().equals(argument))
                .reduce(
                    (a, b) -> {
                      throw new IllegalStateException("twice in the menu: " + argument);
                    })
                .orElseThrow();
        post(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, item.getActionCommand()));
        await(
            "the dialog of " + argument,
            () -> dialog() != null && dialog().getTitle().equals(argument.replace("...", "")));
        System.out.println(
            "dialog: " + dialog().getWidth() + " " + dialog().getHeight() + " " + argument);
      }
      case "set" -> set(find(argument.split("=")[0]), argument.split("=", 2)[1]);
      case "usable" ->
          System.out.println(
              argument + " usable: " + (find(argument).isEnabled() && find(argument).isShowing()));
      case "press" -> {
        await("the dialog to block its command", Clicker::isBlockedByDialog);
        GenericDialog open = dialog();
        Component button =
            all(open)
                .filter(c -> c instanceof Button b && b.getLabel().trim().equals(argument))
                .findFirst()
                .orElseThrow();
        post(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, argument));
        await("the dialog to close", () -> !argument.matches("OK|Cancel") || !open.isVisible());
      }
      case "await-note" ->
          await(
              argument,
              () ->
                  dialog() != null && all(dialog()).anyMatch(c -> c.getName().contains(argument)));
      case "await-overlay" ->
          await(
              "a preview",
              () -> (IJ.getImage().getOverlay() != null) == Boolean.parseBoolean(argument));
      case "await-line" -> await("a recorded line", () -> recorder.getText().contains(argument));
      case "replay" -> replay();
      case "macro" -> IJ.runMacro(argument);
      case "shot" -> shoot(argument);
      default -> throw new IllegalArgumentException(action);
    }
  }

  /** Closes the newest result, runs all that was recorded on its input, and compares. */
  private static void replay() throws Exception {
    awaitIdle();
    await(
        "the result",
        () -> IJ.getImage().getProperty("Info") != null && IJ.getImage().getBitDepth() == 32);
    String macro = recorder.getText();
    System.out.println("recorded: " + macro.replaceAll("selectImage.*\n", "").trim());
    ImagePlus result = IJ.getImage();
    float[] pixels = (float[]) result.getProcessor().getPixels();
    result.close();
    IJ.runMacro("selectImage(1);" + macro);
    System.out.println(
        "replays alike: "
            + Arrays.equals(pixels, (float[]) IJ.getImage().getProcessor().getPixels()));
    System.out.println("images: " + Arrays.toString(WindowManager.getImageTitles()));
  }

  /** ImageJ's recorder knows one command at a time. Each runs on a thread named after it. */
  private static void awaitIdle() throws Exception {
    await(
        "the last command's end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("MDSP ")));
  }

  /** AWT never wakes a thread whose dialog closes after it shows but before the thread waits. */
  private static boolean isBlockedByDialog() {
    return Thread.getAllStackTraces().values().stream()
        .anyMatch(
            stack ->
                stack.length > 0
                    && stack[0].getMethodName().startsWith("wait")
                    && Arrays.toString(stack).contains("WaitDispatchSupport.enter"));
  }

  private static void set(Component control, String value) throws Exception {
    if (control instanceof TextField text) {
      EventQueue.invokeAndWait(() -> text.setText(value));
    } else {
      if (control instanceof Choice choice) {
        choice.select(value);
      } else {
        ((Checkbox) control).setState(Boolean.parseBoolean(value));
      }
      post(
          new ItemEvent(
              (ItemSelectable) control, ItemEvent.ITEM_STATE_CHANGED, value, ItemEvent.SELECTED));
    }
    EventQueue.invokeAndWait(() -> {});
  }

  private static void shoot(String name) throws Exception {
    if (!System.getProperty("shots", "").isEmpty()) {
      Thread.sleep(500);
      Rectangle screen = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
      Rectangle area = name.startsWith("dialog") ? dialog().getBounds() : screen;
      ImageIO.write(
          new Robot().createScreenCapture(area),
          "png",
          new File(System.getProperty("shots"), name + ".png"));
    }
  }

  private static void post(AWTEvent event) {
    Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(event);
  }

  private static Stream<MenuItem> items(Menu menu) {
    return IntStream.range(0, menu.getItemCount())
        .mapToObj(menu::getItem)
        .flatMap(item -> item instanceof Menu sub ? items(sub) : Stream.of(item));
  }

  private static Stream<Component> all(Component root) {
    Stream<Component> children =
        root instanceof Container box
            ? Arrays.stream(box.getComponents()).flatMap(Clicker::all)
            : Stream.empty();
    return Stream.concat(Stream.of(root), children);
  }

  private static Component find(String name) {
    return all(dialog()).filter(c -> name.equals(c.getName())).findFirst().orElseThrow();
  }

  private static GenericDialog dialog() {
    return (GenericDialog)
        Arrays.stream(Window.getWindows())
            .filter(w -> w instanceof GenericDialog && w.isShowing())
            .findFirst()
            .orElse(null);
  }

  private static void await(String what, BooleanSupplier condition) throws Exception {
    for (int waited = 0; !condition.getAsBoolean(); waited += 10) {
      if (waited > 60_000) {
        shoot("stuck");
        Thread.getAllStackTraces()
            .forEach((thread, stack) -> System.out.println(thread + " " + Arrays.toString(stack)));
        throw new IllegalStateException("waited in vain for " + what);
      }
      Thread.sleep(10);
    }
  }
}
